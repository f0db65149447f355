"""The tokeniser's rules as regular expressions over a sketch of the text."""

import re
from functools import cache, lru_cache

from keygraph.text.tokenise import conventions
from keygraph.text.tokenise.characters import SILENT, kind_of

SKETCH = {
    "lower": "a",
    "upper": "A",
    "caseless": "o",
    "digit": "0",
    "mark": "m",
    "hyphen": "-",
    "apostrophe": "'",
    "space": " ",
    "newline": "\n",
}
PRIMES = "'’′″"
FORMULA = "(?:Aa?|0)+"
LIGATURES = dict(zip("ﬀﬁﬂﬃﬄﬅﬆ", (2, 2, 2, 3, 3, 2, 2), strict=True))


@lru_cache(1024)
def sketch(text):
    """The text with each character replaced by its kind's, so "Don't 42!" is "Aaa'a 00!"."""
    return "".join(SKETCH.get(kind_of(c), c) for c in text)


@lru_cache(1024)
def length(word):
    return sum(LIGATURES.get(c, kind_of(c) != "mark") for c in word)


@cache
def listed(words, word):
    return re.sub("[A-Z]", lambda m: m[0].lower(), word).replace("\u00ad", "") in set(words)


class Reader:
    def __init__(self, text):
        self.text, self.kinds = f" {text}   ", f" {sketch(text)}   "

    def match(self, pattern, i):
        """How many characters of the sketch the pattern matches at i."""
        found = re.match(pattern, self.kinds[i:])
        return found.end() if found else 0

    def before(self, i):
        return self.kinds[:i].rstrip("m")[-1]

    def piece(self, i):
        return self.text[i : i + self.match("[aAo0m]+", i)]

    def is_blank(self, i):
        return self.kinds[i] in " \n" or self.text[i] in SILENT

    def tokens(self):
        spans, i = [], 0
        while i < len(self.text):
            if self.is_blank(i):
                i += 1
            else:
                spans.append((i, self.token_end(i, spans[-1] if spans else (i, i))))
                i = spans[-1][1]
        return [(start - 1, end - 1) for start, end in spans]

    def token_end(self, start, last):
        i = start + self.match("__(?=[aAo][aAo0m]*_)", start)
        if self.before(start) in " \n" or self.text[start - 1] in '([/`"“‘':
            i += self.match(r"\.(?=a|Am*A)", start)
        if self.before(start) not in "aA0" and self.text[start - 1] not in "/&":
            i += self.match("@_?(?=[aA])", start) or self.hashtag(start)
        elif last[1] == start and self.text[last[0]] == "#":
            i += self.hashtag(start)
        i += self.leading_group(start)
        if i == start and self.kinds[i] not in "aAo0":
            if colour := re.match("\x1b\\[[0-9;]*m", self.text[start:]):
                return start + colour.end()
            return start + (self.clitic(start) or self.repeats(start))
        i = self.word_end(start, i)
        return i + (self.text[i] == "." and self.is_abbreviation(start, i, last))

    def hashtag(self, i):
        name = re.match("#(0*)([aAo][aAo0m]*)", self.kinds[i:])
        return bool(name) and (not name[1] or length(self.piece(i + name.start(2))) > 2)

    def brackets(self, i, spaces=False):
        """The brackets that open at i, with what they hold, or ""."""
        ahead = self.text[i : i + 60]
        groups = (ahead[: found.end()] for found in re.finditer(r"[)\]]", ahead))
        group = next(
            (g for g in groups if len(re.findall(r"[(\[]", g)) == len(re.findall(r"[)\]]", g))), ""
        )
        kinds = sketch(re.sub(rf"[()\[\],+−±{PRIMES}]", "-", group.replace("\r\n", "\n")))
        allowed = "[-aA0m ]*\n?[-aA0m ]*" if spaces and "\u2029" not in group else "[-aA0m]*"
        return group if ahead[0] in "([" and len(group) > 2 and re.fullmatch(allowed, kinds) else ""

    def leading_group(self, i):
        group = self.brackets(i)
        salt = re.fullmatch(f"(?=A){FORMULA}", sketch(group[1:-1]))
        stereo = re.fullmatch("[-RSEZ+−±,0-9]*[-RSEZ+−±,]", group[1:-1])
        after = "0A" if salt and self.kinds[i + len(group)] == "0" else stereo and "-[aAo0]"
        return len(group) if after and self.match(after, i + len(group)) else 0

    def chemical_part(self, piece, i):
        """How many characters at i belong to a chemical name."""
        if self.text[i] in "([" and listed(conventions.CHEMICAL_PREFIXES, piece):
            return len(self.brackets(i, spaces=True))
        if group := self.brackets(i):
            if self.kinds[i - 1] in "aA" and re.fullmatch("[IV]+", group[1:-1]):
                return len(group) * (len(piece) > 1 or len(group) > 3)
            formulas = re.fullmatch(f"{FORMULA} (?=A){FORMULA}", sketch(f"{piece} {group[1:-1]}"))
            return len(group) * bool(formulas and self.match("[0A]", i + len(group)))
        if self.kinds[i] == "-" and (group := self.brackets(i + 1)):
            position = self.kinds[i - 1] in "0A" or self.text[i - 1] in PRIMES
            goes_on = self.match("[-aAo]", i + 1 + len(group))
            return (1 + len(group)) * bool(position and goes_on)
        start = i - len(piece)
        ahead = sketch(re.sub(f"[{PRIMES}]", "′", self.text[start : start + 60]))
        locant = "(?:00?[aA]?|[aA])′{0,2}"
        found = re.match(rf"(?:{locant}(?:,{locant}){{1,7}}|(?=0){locant})(?=-[aA(\[])", ahead)
        return found.end() - len(piece) if found else 0

    def repeats(self, start):
        i = start
        while self.text[i] == self.text[start] or self.kinds[i] == "m":
            i += 1
        return i - start

    def clitic(self, i):
        if self.kinds[i] == "'" and self.before(i) not in " \n":
            return (1 + len(self.piece(i + 1))) * listed(conventions.CLITICS, self.piece(i + 1))
        return 0

    def word_end(self, start, i):
        piece_start, piece = i, self.piece(i)
        i += len(piece)
        if self.kinds[i] in " \n":
            step = self.line_break(i) if piece.endswith("\u00ad") else 0
            return self.word_end(start, i + step) if step else i
        if self.match(r"://|(\+[aAo0m]*)?@[aAo0]", i) or self.text[start : i + 1] == "www.":
            address = re.split('[<>"“”—，。]', self.text[i : i + self.match("[^ \no]+", i)])[0]
            found = re.match(".*[aA0/]m*", sketch(address))
            return i + (found.end() if found else 0)
        if step := self.chemical_part(piece, i):
            return self.word_end(start, i + step)
        i += self.suffix(start, piece, i)
        if self.kinds[i] == "'":
            if self.text[i - 1] in "nN" and self.piece(i + 1) in ("t", "T"):
                return i + 2 if i - 1 == start else i - 1
            if self.clitic(i):
                return i
            if self.match("'[aAo]", i) and listed(conventions.ELISIONS, self.text[start:i]):
                return i + 1
        if self.kinds[i] in "aAo0":
            return self.word_end(start, i)
        step = self.joiner(i, self.text[piece_start:i])
        return self.word_end(start, i + step) if step else i

    def suffix(self, start, piece, i):
        if self.text[start] == "_" and self.match("__", i):
            return 2
        if self.text[i] in "²³":
            return length(piece) <= 2
        if sketch(piece)[:1] not in ("a", "A", "o"):
            return 0
        sharp = self.match("#(?![aAo])", i) if length(piece) == 1 else 0
        return sharp or self.match(r"\+\+(?![aAo])|\+(?![aAo0+])", i)

    def joiner(self, i, piece):
        j = i + 1 + (self.text[i + 1] == "\u00ad")
        if self.kinds[i] == "-" and self.line_break(j):
            return j - i + self.line_break(j)
        if self.match("__[aAo0]", i):
            return 2
        # The kinds around the symbol, marks aside: one before it and two after.
        around = (
            self.before(i) + self.kinds[i] + self.kinds[j] + self.kinds[j + 1 :].lstrip("m")[:1]
        )
        rules = [".[-_][aAo0]", "0[.,:/]0", r".\.(AA|a)", r"A\.0", "A/[A0](?!a)", ".&[aA]"]
        rules += ["[^0]&0", "[aA]–[aA]", "[^0]['·][aAo]"]
        if length(piece) <= 2:
            rules.append(r".\.A[^aAo0]")
        if "א" <= self.text[j] <= "ת":
            rules.append('o"o')
        return (j - i) * any(re.match(rule, around) for rule in rules)

    def line_break(self, i):
        gap = self.text[i : i + self.match("[ \n]+(?=[aAo])", i)]
        if sketch(gap.replace("\r\n", "\n")).count("\n") != 1 or "\u2029" in gap:
            return 0
        return 0 if listed(conventions.CONJUNCTIONS, self.piece(i + len(gap))) else len(gap)

    def is_abbreviation(self, start, end, last):
        word = self.text[start:end]
        kinds = sketch(word).replace("m", "")
        if self.text[end + 1] == "." or length(word) > 7 or kinds[-1] not in "aAo":
            return False
        if length(word) >= 3 and kinds[-2:-1] == ".":
            return "." in kinds[1:3]
        if kinds[-1] != "A" and listed(conventions.ABBREVIATIONS, word):
            return True
        if kinds[-1] != "A" == kinds[0] and listed(conventions.CAPITALISED_ABBREVIATIONS, word):
            return True
        i = end + 1
        while i < len(self.text) and self.is_blank(i):
            i += 1
        if self.match(r"[(\[]?0", i):
            return listed(conventions.BEFORE_NUMBERS, word)
        if kinds != "A" or not self.match("[aA]", i):
            return False
        return self.match(r"a|Am*\.", i) > 0 or not (
            self.kinds[last[0]] == "a"
            or listed(conventions.LETTERED, self.text[slice(*last)])
            or listed(conventions.OPENERS, self.piece(i))
        )


def tokenise(text):
    """The (start, end) of each token."""
    return Reader(text).tokens()
