"""Characters to tokens: words, sentences, tags, lemmas, stop words and the language."""
