"""Keywords and graphs as pictures and pages."""
