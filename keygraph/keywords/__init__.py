"""Tokens to keywords: the graph of words, candidate phrases and their ranking."""
