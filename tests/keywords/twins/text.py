"""A text's tokens as plain Python values, for the slow, obvious twins of the kernels."""

from types import SimpleNamespace

from keygraph.text.tag._lexicon import ENTRY
from keygraph.text.tag._tagger import Tag
from keygraph.text.tag.model import MODELS, StoredModel
from keygraph.text.tokenise._words import Shape

EDITS = StoredModel.read(MODELS / "en.npz").edits
PLAIN = {"LOWERCASE", "CAPITALISED"}
UNUSUAL = {"CAPITALS", "MIXED", "WITH_DIGITS"}
WITH_CAPITAL = UNUSUAL | {"CAPITALISED"}
WORD = PLAIN | UNUSUAL | {"UNCASED"}


class Text:
    """Lists with an item for each token, and a few blank ones past the end."""

    def __init__(self, tokens):
        words, blank = tokens.entries.words, [""] * 5
        rows = tokens.entries.rows()[words.ids].tolist()
        self.size, self.starts, self.ends = len(words.ids), tokens.starts, tokens.ends
        self.word = [words.spellings[i] for i in words.ids] + blank
        self.lemma = [tokens.lemmas[term] for term in tokens.terms] + blank
        self.shape = [Shape(shape).name for shape in words.shapes] + blank
        self.tag = [Tag(tag).name for tag in tokens.tags] + blank
        self.opens = [*tokens.opens.tolist(), *[True] * 5]
        self.zipf = tokens.frequency[tokens.terms].tolist()
        self.entry = [SimpleNamespace(**dict(zip(ENTRY.names, row, strict=True))) for row in rows]
        second_sentence = self.opens.index(True, 1)
        self.title = range(second_sentence if second_sentence < min(self.size, 31) else 0)

    def goes_on(self, i):
        return not self.opens[i + 1]

    def mentions(self, i):
        return self.lemma.count(self.lemma[i])

    def lexicon_tags(self, i):
        """The word's commonest tag and its runner-up, if the lexicon knows them."""
        code = self.entry[i].tags - 1
        return (Tag(code // 32).name, Tag(code // 2 % 16).name) if code >= 0 else (None, None)

    def is_ordinary(self, i):
        usual, second = self.lexicon_tags(i)
        return usual is not None and (usual != "PROPN" or second in ("NOUN", "ADJ"))

    def infinitive(self, i):
        cut, added = EDITS[self.entry[i].verb_edit]
        return self.word[i][: max(len(self.word[i]) - cut, 0)] + added
