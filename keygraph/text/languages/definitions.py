"""One definition for each language: all that keygraph does differently for it starts here."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from keygraph.text.languages import phrase_shapes, stems


class Definition(NamedTuple):
    """Where a language's parts are to be found. Nothing is read until a text needs it.

    Attributes:
        name: Its name in English.
        script: A key of `letters.LETTERS`, or "Kana" for Japanese.
        word_list: Its file in languages/data/, with stop words, link words and the like.
        spacy_stopwords: Whether spaCy's stop words are added to those of `word_list`.
        model: Its file in tag/data/: a lexicon, with or without a tagger. A language with no
            model takes the frequencies of its words from its profile.
        phrases: The shape of its phrases.
        segmenter: The module in segmenters/ that finds its words, if spaces do not show them all.
        stemmer: What merges the forms of a folded word, beyond what the lexicon does.
        alias: Another code by which it is known.
        rare: Whether far fewer documents are in it than in a language that it resembles, so that
            the detector needs more evidence for it.
    """

    name: str
    script: str
    word_list: str | None = None
    spacy_stopwords: bool = True
    model: str | None = None
    phrases: phrase_shapes.PhraseShape = phrase_shapes.UNTAGGED
    segmenter: str | None = None
    stemmer: Callable[[str], str] | None = None
    alias: str | None = None
    rare: bool = False


#: By ISO 639-1 code, or ISO 639-3 for want of one. A text that is too short to tell is taken to
#: be in the first language of its script.
DEFINITIONS = {
    "en": Definition(
        "English",
        "Latin",
        word_list="en.txt",
        spacy_stopwords=False,
        model="en.npz",
        phrases=phrase_shapes.ENGLISH,
    ),
    "af": Definition("Afrikaans", "Latin", word_list="af.txt", rare=True),
    "az": Definition(
        "Azerbaijani", "Latin", word_list="az.txt", stemmer=stems.azerbaijani, rare=True
    ),
    "ca": Definition("Catalan", "Latin", word_list="ca.txt", stemmer=stems.snowball("catalan")),
    "cs": Definition(
        "Czech",
        "Latin",
        word_list="cs.txt",
        model="cs.npz",
        phrases=phrase_shapes.WEST_SLAVIC,
        stemmer=stems.snowball("czech"),
    ),
    "da": Definition("Danish", "Latin", word_list="da.txt", stemmer=stems.snowball("danish")),
    "de": Definition(
        "German",
        "Latin",
        word_list="de.txt",
        spacy_stopwords=False,
        model="de.npz",
        phrases=phrase_shapes.GERMANIC,
        stemmer=stems.german,
    ),
    "dsb": Definition("Lower Sorbian", "Latin", word_list="dsb.txt", rare=True),
    "es": Definition(
        "Spanish",
        "Latin",
        word_list="es.txt",
        spacy_stopwords=False,
        model="es.npz",
        phrases=phrase_shapes.ROMANCE,
    ),
    "et": Definition("Estonian", "Latin", word_list="et.txt", stemmer=stems.snowball("estonian")),
    "eu": Definition("Basque", "Latin", word_list="eu.txt", stemmer=stems.snowball("basque")),
    "fi": Definition(
        "Finnish",
        "Latin",
        word_list="fi.txt",
        model="fi.npz",
        phrases=phrase_shapes.NORDIC,
        stemmer=stems.snowball("finnish"),
    ),
    "fr": Definition(
        "French",
        "Latin",
        word_list="fr.txt",
        spacy_stopwords=False,
        model="fr.npz",
        phrases=phrase_shapes.ROMANCE,
    ),
    "ga": Definition("Irish", "Latin", word_list="ga.txt"),
    "gd": Definition("Scottish Gaelic", "Latin", rare=True),
    "hr": Definition("Croatian", "Latin", word_list="hr.txt", stemmer=stems.snowball("serbian")),
    "hsb": Definition("Upper Sorbian", "Latin", word_list="hsb.txt", rare=True),
    "ht": Definition("Haitian Creole", "Latin", rare=True),
    "hu": Definition("Hungarian", "Latin", word_list="hu.txt", stemmer=stems.snowball("hungarian")),
    "id": Definition(
        "Indonesian",
        "Latin",
        word_list="id.txt",
        model="id.npz",
        phrases=phrase_shapes.INDONESIAN,
        stemmer=stems.indonesian,
    ),
    "is": Definition("Icelandic", "Latin", word_list="is.txt"),
    "it": Definition(
        "Italian",
        "Latin",
        word_list="it.txt",
        spacy_stopwords=False,
        model="it.npz",
        phrases=phrase_shapes.ROMANCE,
    ),
    "kmr": Definition("Kurmanji", "Latin", word_list="kmr.txt", alias="ku", rare=True),
    "la": Definition("Latin", "Latin", word_list="la.txt", rare=True),
    "lb": Definition("Luxembourgish", "Latin", rare=True),
    "lg": Definition("Luganda", "Latin", rare=True),
    "lij": Definition("Ligurian", "Latin", rare=True),
    "lt": Definition(
        "Lithuanian", "Latin", word_list="lt.txt", stemmer=stems.snowball("lithuanian")
    ),
    "lv": Definition("Latvian", "Latin", word_list="lv.txt"),
    "ms": Definition("Malay", "Latin", word_list="ms.txt", rare=True),
    "nb": Definition(
        "Norwegian Bokmål",
        "Latin",
        word_list="nb.txt",
        stemmer=stems.snowball("norwegian"),
        alias="no",
    ),
    "nl": Definition(
        "Dutch",
        "Latin",
        word_list="nl.txt",
        spacy_stopwords=False,
        model="nl.npz",
        phrases=phrase_shapes.GERMANIC,
    ),
    "pl": Definition(
        "Polish",
        "Latin",
        word_list="pl.txt",
        model="pl.npz",
        phrases=phrase_shapes.WEST_SLAVIC,
        stemmer=stems.polish,
    ),
    "pt": Definition(
        "Portuguese",
        "Latin",
        word_list="pt.txt",
        spacy_stopwords=False,
        model="pt.npz",
        phrases=phrase_shapes.ROMANCE,
    ),
    "ro": Definition("Romanian", "Latin", word_list="ro.txt", stemmer=stems.snowball("romanian")),
    "sk": Definition("Slovak", "Latin", word_list="sk.txt"),
    "sl": Definition("Slovenian", "Latin", word_list="sl.txt"),
    "sq": Definition("Albanian", "Latin", word_list="sq.txt"),
    "sv": Definition(
        "Swedish",
        "Latin",
        word_list="sv.txt",
        model="sv.npz",
        phrases=phrase_shapes.NORDIC,
        stemmer=stems.snowball("swedish"),
    ),
    "tl": Definition("Tagalog", "Latin", word_list="tl.txt", alias="fil"),
    "tn": Definition("Tswana", "Latin", rare=True),
    "tr": Definition(
        "Turkish",
        "Latin",
        word_list="tr.txt",
        model="tr.npz",
        phrases=phrase_shapes.TURKISH,
        stemmer=stems.turkish,
    ),
    "vi": Definition(
        "Vietnamese",
        "Latin",
        word_list="vi.txt",
        spacy_stopwords=False,
        phrases=phrase_shapes.SYLLABIC,
    ),
    "yo": Definition("Yoruba", "Latin", word_list="yo.txt", rare=True),
    "ru": Definition(
        "Russian",
        "Cyrillic",
        word_list="ru.txt",
        model="ru.npz",
        phrases=phrase_shapes.EAST_SLAVIC,
        stemmer=stems.snowball("russian"),
    ),
    "bg": Definition("Bulgarian", "Cyrillic", word_list="bg.txt"),
    "ky": Definition("Kyrgyz", "Cyrillic", word_list="ky.txt", rare=True),
    "mk": Definition("Macedonian", "Cyrillic", word_list="mk.txt", rare=True),
    "sr": Definition("Serbian", "Cyrillic", word_list="sr.txt", stemmer=stems.snowball("serbian")),
    "tt": Definition("Tatar", "Cyrillic", rare=True),
    "uk": Definition(
        "Ukrainian",
        "Cyrillic",
        word_list="uk.txt",
        model="uk.npz",
        phrases=phrase_shapes.EAST_SLAVIC,
        stemmer=stems.ukrainian,
    ),
    "ar": Definition(
        "Arabic",
        "Arabic",
        word_list="ar.txt",
        model="ar.npz",
        phrases=phrase_shapes.ARABIC,
        stemmer=stems.arabic,
        segmenter="arabic",
    ),
    "fa": Definition("Persian", "Arabic", word_list="fa.txt", stemmer=stems.persian),
    "ur": Definition("Urdu", "Arabic", word_list="ur.txt"),
    "hi": Definition(
        "Hindi",
        "Devanagari",
        word_list="hi.txt",
        model="hi.npz",
        phrases=phrase_shapes.HINDI,
        stemmer=stems.snowball("hindi"),
    ),
    "mr": Definition("Marathi", "Devanagari", word_list="mr.txt"),
    "ne": Definition("Nepali", "Devanagari"),
    "sa": Definition("Sanskrit", "Devanagari", rare=True),
    "am": Definition("Amharic", "Ethiopic"),
    "ti": Definition("Tigrinya", "Ethiopic", rare=True),
    "el": Definition("Greek", "Greek", word_list="el.txt", stemmer=stems.snowball("greek")),
    "grc": Definition("Ancient Greek", "Greek", stemmer=stems.unmarked, rare=True),
    "hy": Definition(
        "Armenian", "Armenian", word_list="hy.txt", stemmer=stems.snowball("armenian")
    ),
    "bn": Definition("Bengali", "Bengali"),
    "gu": Definition("Gujarati", "Gujarati", word_list="gu.txt"),
    "zh": Definition(
        "Chinese",
        "Han",
        word_list="zh.txt",
        spacy_stopwords=False,
        model="zh.npz",
        phrases=phrase_shapes.CHINESE,
        segmenter="chinese",
    ),
    "ko": Definition(
        "Korean",
        "Hangul",
        word_list="ko.txt",
        spacy_stopwords=False,
        model="ko.npz",
        phrases=phrase_shapes.KOREAN,
        segmenter="korean",
    ),
    "he": Definition(
        "Hebrew", "Hebrew", word_list="he.txt", segmenter="hebrew", stemmer=stems.hebrew, alias="iw"
    ),
    "ja": Definition(
        "Japanese",
        "Kana",
        word_list="ja.txt",
        spacy_stopwords=False,
        model="ja.npz",
        phrases=phrase_shapes.JAPANESE,
        segmenter="japanese",
    ),
    "kn": Definition("Kannada", "Kannada", word_list="kn.txt"),
    "ml": Definition("Malayalam", "Malayalam", word_list="ml.txt"),
    "si": Definition("Sinhala", "Sinhala"),
    "ta": Definition("Tamil", "Tamil", word_list="ta.txt", stemmer=stems.snowball("tamil")),
    "te": Definition("Telugu", "Telugu", word_list="te.txt"),
    "th": Definition("Thai", "Thai", model="th.npz", segmenter="thai"),
    "bo": Definition(
        "Tibetan",
        "Tibetan",
        word_list="bo.txt",
        phrases=phrase_shapes.SYLLABIC,
        segmenter="tibetan",
    ),
    "und": Definition("Any other", "Other", spacy_stopwords=False),
}

#: The codes of the languages that are written in each script.
BY_SCRIPT = {
    script: tuple(code for code, defined in DEFINITIONS.items() if defined.script == script)
    for script in dict.fromkeys(defined.script for defined in DEFINITIONS.values())
}
