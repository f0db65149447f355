"""The readers of files that hold many documents, and the choice of the fields to read."""
