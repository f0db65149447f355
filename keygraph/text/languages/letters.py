"""The letters of each script, as ranges for a regular expression's character class."""

HAN = "\u3005\u3007\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U000323af"
KANA = "\u3041-\u309a\u309d-\u309f\u30a1-\u30fa\u30fc-\u30ff\uff66-\uff9f"
HANGUL = "\u1100-\u11ff\uac00-\ud7a3"
THAI = "\u0e01-\u0e2e\u0e30-\u0e3a\u0e40-\u0e45\u0e47-\u0e4e"
LAO, BURMESE, KHMER = "\u0e80-\u0eff", "\u1000-\u109f", "\u1780-\u17d3"

LETTERS = {
    "Latin": "A-Za-z\u00c0-\u024f\u1e00-\u1eff",
    "Cyrillic": "\u0400-\u052f",
    "Arabic": "\u0620-\u065f\u066e-\u06d3\u0750-\u077f\ufb50-\ufdff\ufe70-\ufefc",
    "Devanagari": "\u0900-\u0963",
    "Ethiopic": "\u1200-\u135f",
    "Greek": "\u0386-\u03ce\u1f00-\u1fff",
    "Armenian": "\u0531-\u0587",
    "Bengali": "\u0980-\u09ff",
    "Gujarati": "\u0a80-\u0aff",
    "Han": HAN + KANA,
    "Hangul": HANGUL,
    "Hebrew": "\u0591-\u05f2",
    "Kannada": "\u0c80-\u0cff",
    "Malayalam": "\u0d00-\u0d7f",
    "Sinhala": "\u0d80-\u0dff",
    "Tamil": "\u0b80-\u0bff",
    "Telugu": "\u0c00-\u0c7f",
    "Thai": THAI,
    "Tibetan": "\u0f40-\u0fbc",
    "Lao": LAO,
    "Burmese": BURMESE,
    "Khmer": KHMER,
    # Syriac to N'Ko, Gurmukhi, Odia, Georgian, Cherokee to Inuktitut, Mongolian, Tifinagh.
    "Other": "\u0700-\u074f\u0780-\u07ff\u0a00-\u0a7f\u0b00-\u0b7f\u10a0-\u10ff\u13a0-\u167f"
    "\u1820-\u18af\u2d30-\u2d7f",
}
