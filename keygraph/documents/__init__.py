"""From files to text: folders, formats and records."""

from keygraph.documents.reader import read_documents
from keygraph.documents.sources import Document, Failure

__all__ = ["Document", "Failure", "read_documents"]
