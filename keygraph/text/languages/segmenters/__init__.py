"""Finds the words of languages in which spaces do not show them all. Each has `segment(text)`."""
