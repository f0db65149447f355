"""Extraction over many documents: result formats, the result file, and resuming."""
