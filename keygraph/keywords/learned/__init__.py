"""Scores phrases with a trained model."""
