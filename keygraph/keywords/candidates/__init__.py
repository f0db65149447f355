"""Tokens to the phrases that may become keywords."""
