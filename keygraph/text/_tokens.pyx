"""A text's tokens, checked once for all the kernels that read them."""

cimport cython
cimport numpy as cnp

from keygraph._arrays cimport data, ids

cnp.import_array()


@cython.final
cdef class Tokens:
    """A text's tokens, as parallel arrays, and its terms.

    Attributes:
        text: The string itself.
        language: Its language.
        starts: For each token, the character offset at which it starts.
        ends: For each token, the offset just past its last character.
        opens: For each token, whether it opens a sentence.
        tags: For each token, its `Tag`.
        terms: For each token, its term: the number of its lemma.
        lemmas: For each term, its lemma.
        frequency: For each term, its Zipf value in general text, or 0 for an unknown word.
        entries: The distinct words, and what the lexicon says of each.
        plain: The same tokens in the text as a reader sees it, without HTML or quote marks.
    """

    def __cinit__(
        self, str text not None, language, starts, ends, opens, tags, terms,
        Strings lemmas not None, frequency, Entries entries not None, plain,
    ):
        cdef Py_ssize_t n = entries.words.size, n_terms = lemmas.table.size
        self.text, self.language, self.starts, self.ends = text, language, starts, ends
        self.opens, self.tags, self.terms, self.lemmas = opens, tags, terms, lemmas
        self.frequency, self.entries, self.plain = frequency, entries, plain
        self.view = TokenView(
            size=n,
            n_words=entries.words.spellings.table.size,
            n_terms=n_terms,
            start=<int32_t*>data(starts, cnp.NPY_INT32, n),
            end=<int32_t*>data(ends, cnp.NPY_INT32, n),
            opens=<uint8_t*>data(opens, cnp.NPY_BOOL, n),
            tag=<uint8_t*>data(tags, cnp.NPY_UINT8, n),
            shape=entries.words.shape,
            word=entries.words.id,
            term=ids(terms, n, 0, n_terms),
            spelling=entries.words.spellings.items,
            entry=entries.of,
            lemma=lemmas.items,
            frequency=<float*>data(frequency, cnp.NPY_FLOAT32, n_terms),
            cut=entries.lexicon.cut,
            added=entries.lexicon.ending,
            endings=entries.lexicon.endings.items,
            ending_characters=entries.lexicon.endings.characters,
            spelling_characters=entries.words.spellings.characters,
            lemma_characters=lemmas.characters,
        )
        cnp.PyArray_CLEARFLAGS(terms, cnp.NPY_ARRAY_WRITEABLE)  # Kernels index by them unchecked.
        self.plain_text, self.plain_view = plain.text, self.view
        self.plain_view.start = <int32_t*>data(plain.starts, cnp.NPY_INT32, n)
        self.plain_view.end = <int32_t*>data(plain.ends, cnp.NPY_INT32, n)
