"""The sentence splitter's rules over lists of tokens, lines and paragraphs."""

import re
from dataclasses import dataclass
from itertools import pairwise

from keygraph.text.tokenise import conventions
from keygraph.text.tokenise.characters import kind_of
from text.twin_tokeniser import length, listed, sketch


@dataclass(eq=False)
class Token:
    word: str
    rest: str  # The text after it.
    gap: str  # The text between it and the token before.
    breaks: int  # Line breaks in the gap.
    width: int  # Of the line of the page on which it starts.
    end_width: int  # And ends.
    opens: bool = False

    @property
    def kinds(self):
        return sketch(self.word[0]) + sketch(self.word[1:]).replace("m", "")

    @property
    def is_stop(self):
        return kind_of(self.word[0]) == "stop" and not re.match(".[aAo0]", self.kinds)

    @property
    def is_opener(self):
        return bool(re.match("A(?!A)", self.kinds)) and listed(conventions.OPENERS, self.word)

    @property
    def dangles(self):
        lower = self.kinds[0] == "a"
        return self.word[0] in ",;" or (lower and listed(conventions.DANGLING, self.word))

    @property
    def is_rule(self):
        return self.word[0] in "-=~`─═" and length(self.word) >= 3

    @property
    def is_item(self):
        if self.word[0] in "-*+#>|•◦▪‣·●■–—" and not re.match("#[aAo0]", self.kinds):
            return self.word[0] == "•" or sketch(self.rest[0]) not in "aAo0"
        if self.rest[0] == ":":
            return self.kinds[0] == "A"
        if self.kinds[0] == "0":
            return self.rest[0] in ".)" and length(self.word) <= 2
        return self.rest[0] == ")" and length(self.word) == 1


def read(text, spans):
    kinds = sketch(text) + "\n"

    def width(i):
        start, end = kinds.rfind("\n", 0, i) + 1, kinds.find("\n", i)
        line = kinds[start:end]
        return length(text[start:end]) - (len(line) - len(line.strip(" ")))

    tokens = []
    for (_, before), (start, end) in pairwise([(0, 0), *spans]):
        gap = text[before:start]
        breaks = sketch(gap.replace("\r", "")).count("\n") + gap.count("\u2029") or gap.count("\r")
        breaks = breaks if tokens else 2
        tokens.append(
            Token(text[start:end], text[end:] + " ", gap, breaks, width(start), width(end - 1))
        )
    return tokens


def punctuate(tokens):
    stopped = False
    for last, token in pairwise([None, *tokens]):
        gutter = "\t" in token.gap or sketch(token.gap).count(" ") >= 5
        if token.breaks > 1 or (gutter and not token.breaks):
            token.opens = True
        elif stopped:
            token.opens = bool(token.gap) or token.kinds[0] in "aAo0"
        elif last.word[-1] == "." and token.kinds[0] == "A":
            initials = last.kinds.endswith("A.")
            title = listed(conventions.TITLES, last.word[:-1])
            token.opens = not title and (not initials or token.is_opener)
        stopped = token.is_stop or (stopped and not token.opens)


def runs(items, starts_run):
    groups = []
    for item in items:
        if starts_run(item):
            groups.append([])
        groups[-1].append(item)
    return groups


def is_headline(tokens):
    capitals = sum(t.kinds[0] == "A" for t in tokens[:30])
    return capitals > 2 * sum(t.kinds[0] == "a" and not t.dangles for t in tokens[:30])


class Paragraph:
    def __init__(self, lines, tokens, after):
        self.lines, self.tokens, self.after = lines, tokens, after
        self.items = sum(line[0].is_item for line in lines)
        self.lower = sum(line[0].kinds[0] == "a" for line in lines)
        self.prose = any(
            token.is_stop and not (i == 1 and line[0].is_item)
            for line in lines
            for i, token in enumerate(line)
        )
        self.terse = max(map(len, lines)) <= 4 and not any(line[-1].dangles for line in lines[:-1])
        self.notes = not self.prose and self.lower == len(lines)
        self.notes &= any(self.fullness(i) < 75 for i in range(len(lines) - 1))

    def fullness(self, i):
        filled, first = self.lines[i][-1].end_width, self.lines[i + 1][0]
        if max(filled, first.width) > 160:
            return 100 * filled // first.width if first.kinds[0] == "a" else 0
        widths = [first.width, min(60, max(line[0].width for line in self.lines))]
        widths += [self.lines[i - 1][-1].end_width] if i else []
        widths += [40] if len(self.lines) == 2 else []
        later = self.lines[i + 2 :] + ([] if self.prose else self.after)
        widths += [line[0].width for line in later[:1]]
        word = re.match(".[^ \u2e80-\u9fff]*", first.word + first.rest)[0]
        word = word[: len(re.match("[^ \n]*", sketch(word))[0])]
        return 100 * (filled + 1 + length(word)) // max(*widths, 1)

    def title(self, i):
        """The sentence so far, if it is short and starts a line."""
        end = self.tokens.index(self.lines[i + 1][0])
        start = max(j for j in range(end) if self.tokens[j].opens)
        if end - start > 30:
            return []
        if not self.tokens[start].breaks and start >= 2 and self.tokens[start - 2].kinds[0] == "0":
            start -= 2
        return self.tokens[start:end] if self.tokens[start].breaks else []

    def is_wrapped(self, i):
        line, below = self.lines[i], self.lines[i + 1]
        filled, title = self.fullness(i), self.title(i)
        full, colon = filled >= 92, line[-1].word[0] == ":"
        if line[0].is_rule or below[0].is_rule or (line[0].word[0] == "#" and line[0].is_item):
            return False
        if below[0].is_item and (self.items > 1 or not full):
            return False
        if line[-1].dangles:
            return True
        if self.terse and len(self.lines) >= 3 and not self.prose:
            return False
        if re.match("a(?!A)", below[0].kinds):
            stub = line[0].width <= 40 and filled < 50
            return not (stub and (colon or (line[0].opens and title == line)))
        if filled < 75:
            return False
        if below[0].is_opener:
            return full and (colon or not title)
        if not title or below[0].kinds[0] != "A":
            return True
        if len(self.lines) >= 3 and not self.prose and not self.lower and title == line:
            return full and is_headline([token for line in self.lines for token in line])
        if is_headline(title):
            return full and is_headline(below)
        if title[0] is self.tokens[0] and self.prose and line[-1].kinds[0] == "a":
            return full and len(title) > len(line)
        return full or (title[0] is not self.lines[0][0] and len(title) > len(line))


def sentence_starts(text, spans):
    """Whether each token opens a sentence."""
    tokens = read(text, spans)
    punctuate(tokens)
    paragraphs = runs(runs(tokens, lambda token: token.breaks), lambda line: line[0].breaks > 1)
    for lines, after in pairwise([*paragraphs, []]):
        paragraph = Paragraph(lines, tokens, after)
        for i, below in enumerate(lines[1:]):
            below[0].opens |= paragraph.notes or not paragraph.is_wrapped(i)
    return [token.opens for token in tokens]
