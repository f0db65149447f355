"""Keywords from the dense core of a graph of words."""

__version__ = "0.1.0"
