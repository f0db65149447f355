"""Only other kernels call this one: see _room.pxd."""
