"""Scores phrases with no training, and picks the best."""
