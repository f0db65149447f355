"""Words to parts of speech and lemmas."""
