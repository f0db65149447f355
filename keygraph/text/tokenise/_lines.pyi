"""Only other kernels call this one: see _lines.pxd."""
