"""Characters to tokens, sentences and distinct words."""
