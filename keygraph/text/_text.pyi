"""Only other kernels call this one: see _text.pxd."""
