"""What a phrase may look like, for each family of languages."""

from __future__ import annotations

from dataclasses import dataclass, replace

from keygraph.text.languages.term_style import TermStyle


@dataclass(frozen=True, eq=False, kw_only=True)
class PhraseShape:
    """How a language builds its phrases.

    Attributes:
        tagged: Whether a tagger or the segmenter gives tags. If not, every word counts as a noun.
        nouns_chain: Whether a noun may be followed by more of its phrase. Names always may.
        genitive_follows: If not, whether it may still be followed by a word in the genitive.
        genitive_precedes: And whether it may go on if it is in the genitive itself.
        plain_nouns_chain: And whether it may go on if it has no ending.
        adjectives_follow: Whether a phrase may end in an adjective.
        has_cases: Whether nouns change with case, so that the dictionary form is the one to show.
        max_words: The most words in a phrase, unless the user says otherwise.
        max_characters: The most characters in a phrase. A word counts as at most half of them.
        participles: Whether a participle may act as an adjective or a noun, as in English.
        verbs_name_things: Whether a verb has no tense or person, and so reads well as a keyword.
        term_style: What a typical keyword looks like, which picks the ranker's constants.
    """

    tagged: bool = True
    nouns_chain: bool = True
    genitive_follows: bool = False
    genitive_precedes: bool = False
    plain_nouns_chain: bool = False
    adjectives_follow: bool = False
    has_cases: bool = False
    max_words: int = 4
    max_characters: int | None = None
    participles: bool = False
    verbs_name_things: bool = False
    term_style: TermStyle


ENGLISH = PhraseShape(participles=True, term_style=TermStyle.NOUN_CHAINS)
GERMANIC = PhraseShape(nouns_chain=False, term_style=TermStyle.COMPOUNDS)
ROMANCE = PhraseShape(adjectives_follow=True, max_words=5, term_style=TermStyle.LINKED)
EAST_SLAVIC = PhraseShape(
    nouns_chain=False,
    genitive_follows=True,
    has_cases=True,
    max_words=3,
    term_style=TermStyle.GENITIVES,
)
WEST_SLAVIC = replace(EAST_SLAVIC, adjectives_follow=True)
NORDIC = replace(GERMANIC, genitive_precedes=True, has_cases=True, max_words=3)
TURKISH = replace(NORDIC, plain_nouns_chain=True, term_style=TermStyle.GENITIVES)
ARABIC = PhraseShape(adjectives_follow=True, max_words=3, term_style=TermStyle.ANY)
INDONESIAN = replace(ARABIC, verbs_name_things=True, term_style=TermStyle.HEAD_FIRST)
HINDI = PhraseShape(has_cases=True, term_style=TermStyle.LINKED)
JAPANESE = PhraseShape(term_style=TermStyle.SHORT)
KOREAN = PhraseShape(max_words=3, term_style=TermStyle.SHORT)
# Nothing marks a Chinese verb, so a long run of content words is a clause.
CHINESE = PhraseShape(max_characters=8, term_style=TermStyle.WORD_PAIRS)
SYLLABIC = PhraseShape(tagged=False, term_style=TermStyle.SYLLABLES)
UNTAGGED = PhraseShape(tagged=False, max_words=3, term_style=TermStyle.ANY)
