"""The readers of what office programs save."""
