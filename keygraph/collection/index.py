"""A collection as two sparse tables: the keywords, and the words, of each document."""

from __future__ import annotations

from collections import Counter
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix

from keygraph.collection._profile import Kind
from keygraph.collection.tally import Tally

Ints = NDArray[np.int32]
Floats = NDArray[Any]  # Of float32 where there is one for each entry, to save memory.

# An alias is merged if the documents that explain it are at least this share of those that do not.
_LEAST_EXPLAINED = 0.25
_OWN_SHARE = 0.3  # Sentences that more than three documents have are nobody's own.
_PARTS = 4  # Sorting takes 60 bytes an entry, so the terms are sorted in parts.


class Terms(NamedTuple):
    """Keywords, or words, with the documents that mention each.

    Attributes:
        share: A row for each document and a column for each term. A cell is 1 if the document
            mentions the term, and 1/n if n documents mention it in the very same sentences.
        amount: The same cells. For a keyword, its score against the document's best; for a word,
            its number of mentions.
        documents: For each term, the sum of its shares.
        weights: For each document, its highest share: 1/n for one of n copies, 0 if it is empty.
        forms: For each term, its usual form: its lemma, a tab, and its spelling.
        frequency: For each term, about its Zipf value in general text.
        is_vague: For each term, whether it is mostly a word such as "result".
        is_verb: For each term, whether it is mostly a verb.
    """

    share: csr_matrix
    amount: csr_matrix
    documents: Floats
    weights: Floats
    forms: NDArray[np.object_]
    frequency: Floats
    is_vague: NDArray[np.bool_]
    is_verb: NDArray[np.bool_]

    def lemma(self, term: int) -> str:
        return str(self.forms[term]).partition("\t")[0]

    def text(self, term: int) -> str:
        return str(self.forms[term]).partition("\t")[2]

    def is_name(self, term: int) -> bool:
        return all(word[0].isupper() for word in self.text(term).split())


class Index(NamedTuple):
    """`keywords` are the phrases, and apart from those the verbs. `words` are all single words."""

    keywords: Terms
    words: Terms


class _Entries(NamedTuple):
    """Entries in order of their documents, each with the number of its form."""

    records: NDArray[np.void]
    forms: Ints
    ends: NDArray[np.int64]  # For each document.

    def are(self, kinds: int) -> NDArray[np.bool_]:
        found: NDArray[np.bool_] = (self.records["kind"] & int(kinds)).astype(np.bool_)
        return found

    def only(self, kinds: int) -> _Entries:
        kept = self.are(kinds)
        ends = np.flatnonzero(kept).searchsorted(self.ends)
        return _Entries(self.records[kept], self.forms[kept], ends)


def build_index(tally: Tally) -> Index:
    """The index of the tally's documents. It empties the tally.

    This is where a large collection takes the most memory, so each array goes once it is used.
    """
    forms, aliases, words, keywords = _by_kind(tally)
    numbers = _lemma_numbers([*forms, *(name for form in aliases for name in form.split("\t"))])
    mentions = words.records["mentions"].astype(np.float32)
    word_terms = _terms(words, numbers[words.forms], mentions, forms, True)
    del words, mentions

    pairs, lemmas = numbers[len(forms) :].reshape(-1, 2), numbers[keywords.forms]
    meant = _meanings(pairs, list(aliases.values()), lemmas, len(numbers))[lemmas]
    keys, is_no_alias = 2 * meant + keywords.are(Kind.AS_VERB), meant == lemmas
    del lemmas, meant
    keyword_terms = _terms(keywords, keys, _salience(keywords), forms, is_no_alias)
    del keywords, keys
    return Index(_against_own_best(keyword_terms), word_terms)


def _by_kind(tally: Tally) -> tuple[NDArray[np.object_], Counter[str], _Entries, _Entries]:
    """The forms; how many documents show each alias; the entries of words; those of keywords."""
    listed, form_numbers, records, ends = tally.take()
    forms, entries = np.array(listed, object), _Entries(records, form_numbers, ends)
    aliases = Counter(forms[form_numbers[entries.are(Kind.ALIAS_OF)]])
    return forms, aliases, entries.only(Kind.WORD), entries.only(Kind.PHRASE | Kind.AS_VERB)


def _salience(keywords: _Entries) -> Floats:
    """Each entry's score, up to 1. A verb that is no phrase has its share of the entries."""
    sizes = np.diff(keywords.ends, prepend=0)
    as_verb = np.minimum(
        keywords.records["mentions"] / np.repeat(sizes.astype(np.float32), sizes), 0.5
    )
    as_phrase = keywords.records["salience"] / np.float32(255)
    salience: Floats = np.where(keywords.are(Kind.PHRASE), as_phrase, as_verb)
    return salience


def _against_own_best(keywords: Terms) -> Terms:
    """A footer may hold a document's best phrase. The rest are scored as if it were not there."""
    amount, sizes = keywords.amount, np.diff(keywords.amount.indptr)
    own = amount.data * (keywords.share.data >= _OWN_SHARE) * ~keywords.is_verb[amount.indices]
    best = np.maximum.reduceat(own, amount.indptr[:-1][sizes > 0]) if len(own) else own
    amount.data = np.minimum(amount.data / np.repeat(np.where(best, best, 1), sizes[sizes > 0]), 1)
    return keywords


def _lemma_numbers(forms: list[str]) -> Ints:
    """For each form, the place of the first with the same lemma, but for hyphens and spaces."""
    lemmas = (form.partition("\t")[0].replace(" ", "").replace("-", "") for form in forms)
    hashes = np.fromiter(map(hash, lemmas), np.int64, len(forms))
    _, firsts, which = np.unique(hashes, return_index=True, return_inverse=True)
    return firsts.astype(np.int32)[which]


def _meanings(pairs: Ints, documents: list[int], mentioned: Ints, n_lemmas: int) -> Ints:
    """For each lemma, the one that it stands for: "blair" may stand for "tony blair".

    Args:
        pairs: Rows of an alias and its phrase.
        documents: For each pair, how many documents showed that the one stands for the other.
        mentioned: The lemma of every entry. An alias is among them where it is not explained.
    """
    votes: Counter[tuple[int, int]] = Counter()
    for (alias, phrase), count in zip(pairs.tolist(), documents, strict=True):
        votes[alias, phrase] += count
    explained = np.bincount(pairs[:, 0], documents, n_lemmas)
    unexplained = np.bincount(mentioned, minlength=n_lemmas)
    meant, phrases = np.arange(n_lemmas, dtype=np.int32), set()
    for (alias, phrase), count in votes.most_common():
        is_usual = 2 * count > explained[alias] and count >= _LEAST_EXPLAINED * unexplained[alias]
        if is_usual and alias not in phrases and meant[phrase] == phrase:
            meant[alias] = phrase
            phrases.add(phrase)
    return meant


def _terms(
    entries: _Entries,
    keys: Ints,
    amounts: Floats,
    forms: NDArray[np.object_],
    may_be_shown: NDArray[np.bool_] | bool,
) -> Terms:
    """A term for each distinct key."""
    is_used = np.bincount(keys) > 0
    columns, n_terms = (np.cumsum(is_used, dtype=np.int32) - 1)[keys], int(is_used.sum())
    sizes = np.bincount(columns)

    def table(cells: Floats) -> csr_matrix:
        shape = len(entries.ends), n_terms
        result = csr_matrix((cells, columns.copy(), np.append(0, entries.ends)), shape)
        result.sum_duplicates()
        return result

    def mean(values: NDArray[np.bool_ | np.uint8]) -> Floats:
        means: Floats = (np.bincount(columns, values) / sizes).astype(np.float32)
        return means

    opens = entries.are(Kind.OPENS_SENTENCE)  # There a capital says nothing of the spelling.
    votes = may_be_shown * np.where(opens, np.float32(0.25), np.float32(1))
    usual_forms = forms[_usual_forms(columns, entries.forms, votes)]
    del opens, votes
    share = table(_shares(columns, entries.records["context"]))
    np.minimum(share.data, 1, out=share.data)
    amount = table(amounts)
    amount.indices, amount.indptr = share.indices, share.indptr  # They are equal: keep one copy.
    return Terms(
        share,
        amount,
        np.bincount(share.indices, share.data, n_terms),
        share.max(axis=1).toarray().ravel() if n_terms else np.zeros(len(entries.ends), np.float32),
        usual_forms,
        mean(entries.records["frequency"]) / 10,
        mean(entries.are(Kind.IS_VAGUE)) > 0.5,
        mean(entries.are(Kind.AS_VERB)) > 0.5,
    )


def _shares(columns: Ints, contexts: NDArray[np.uint32]) -> Floats:
    """1 for each entry, shared out among those of one term that have the same context."""
    shares, has_context = np.ones(len(columns), np.float32), contexts != 0
    for part in range(_PARTS):
        places = np.flatnonzero(has_context & (columns % _PARTS == part))
        pairs = columns[places].astype(np.int64) << 32 | contexts[places]
        _, which, copies = np.unique(pairs, return_inverse=True, return_counts=True)
        shares[places] /= copies[which]
    return shares


def _usual_forms(columns: Ints, forms: Ints, votes: Floats) -> Ints:
    """For each column, the form with the most votes. Of equals, it is the first that was seen."""
    if not len(columns):
        return forms
    table = csr_matrix((votes + 1e-6, (columns, forms)))
    rows = np.repeat(np.arange(table.shape[0]), np.diff(table.indptr))
    best: Ints = table.indices[np.lexsort((-table.data, rows))[table.indptr[:-1]]]
    return best
