"""Documents with gold keys to a trained ranker."""
