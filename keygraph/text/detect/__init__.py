"""Tells the script and the language of a text."""
