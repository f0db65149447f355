"""The readers of files that hold one document. Each takes a ``Content`` and returns its prose."""
