"""Only other kernels call this one: see _view.pxd."""
