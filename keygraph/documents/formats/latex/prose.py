"""The prose of a LaTeX file, with its own macros expanded.

pylatexenc gives the characters for accents and symbols. Its parser is not used, since it does not
expand a document's macros and recurses for each pair of braces.
"""

from __future__ import annotations

import re
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from pylatexenc.latex2text import LatexNodes2Text, get_default_latex_context_db

from keygraph.decoding import MAX_BYTES
from keygraph.documents.formats.content import Content
from keygraph.documents.formats.latex import commands
from keygraph.documents.formats.latex.tokens import TokenStack, is_break
from keygraph.documents.refusals import DEEPEST, nested_too_deep
from keygraph.errors import KeygraphError

_NOT_TYPESET = re.compile(
    rf"\\begin\{{({'|'.join(commands.VERBATIM)})\*?\}}.*?(?:\\end\{{\1\*?\}}|\Z)"
    r"|\\(?:verb\*?|lstinline)([^\w\s{\[])[^\n]{0,500}?\2"
    r"|(?P<kept>\\(?:url|href)\{[^{}\n]*\}|\\.)"
    r"|%[^\n]*(?:\n[ \t]*(?=[^\n \t]))?",
    re.DOTALL,
)
_CITATION = re.compile(
    r"(?i)(no|paren|text|auto|foot|full|smart|super|short|new)?cite(?!s?$)\w*|\w*cites?"
)
_TYPOGRAPHY = {"---": "—", "--": "–", "``": "“", "''": "”", "`": "‘", "~": " "}
_BREAK = "\n\n"
_LONGEST_FORMULA = 2000  # In tokens.
# Stands for a formula, so that the words on either side of it do not make a phrase.
_FORMULA = " … "


class _Macro(NamedTuple):
    arguments: int
    default: list[str] | None  # Of the first argument, if that is optional.
    body: list[str]


def read_latex(content: Content) -> str:
    """The title and the body, then the footnotes, with a blank line between paragraphs."""
    source = _NOT_TYPESET.sub(
        lambda found: found["kept"] or "", re.sub(r"\r\n?", "\n", content.text())
    )
    reader = _Reader(source)
    with content.naming_errors():
        text = reader.read()
    if reader.included:
        content.note(
            f"the files that it includes are not read with it "
            f"({', '.join(reader.included):.200}); name them too, or their folder"
        )
    if reader.unclosed:
        content.note(f"{reader.unclosed} is never closed, so the rest was left out")
    return text


def field_text(value: str) -> str:
    """The text of a BibTeX field. Exports leave %, & and a price's $ unescaped in these."""
    value = re.sub(r"(?<!\\)(&|\$(?=\d[\d.,]*(?:[\s;)]|[a-zA-Z]{1,2}\b|$)))", r"\\\1", value)
    return _Reader(value).read()


class _Reader:
    """Takes tokens from a stack, onto which a macro puts its body, as TeX does."""

    def __init__(self, source: str) -> None:
        self.tokens = TokenStack(source)
        self.front: list[str] = []  # The tokens of a title in the preamble.
        self.macros: dict[str, _Macro] = {}
        self.acronyms: dict[str, list[str]] = {}
        self.in_preamble = "\\begin{document}" in source
        self.pieces: list[str] = []
        self.characters = self.open_tables = 0
        self.footnotes: list[str] = []  # Their tokens, which are read at the end.
        self.included: list[str] = []
        self.unclosed = ""

    def read(self) -> str:
        depth = 0
        while self.tokens:
            token = self.tokens.pop()
            if token[0] == "\\":
                self._command(token[1:])
            elif token in ("$", "$$"):
                self._formula(token)
            elif token in ("{", "}"):
                depth = max(0, depth + (1 if token == "{" else -1))
                if depth > DEEPEST:
                    raise KeygraphError(nested_too_deep("braces"))
            elif token == "&" or is_break(token):
                self._write(_BREAK)
            else:
                self._write(" " if token.isspace() else token)
            if not self.tokens and self.footnotes:
                self.tokens.push(self.footnotes)
                self.footnotes = []
        text = re.sub("---|--|``|''|[`~]", lambda mark: _TYPOGRAPHY[mark[0]], "".join(self.pieces))
        paragraphs = (" ".join(part.split()) for part in text.split(_BREAK))
        tidied = (re.sub(r" (?=[.,;])|(?<=… )-| ?\( ?[,;]? ?\)", "", part) for part in paragraphs)
        return _BREAK.join(part for part in tidied if re.search(r"\w", part))

    def _write(self, text: str) -> None:
        self.characters += len(text)
        if self.characters > MAX_BYTES:
            raise KeygraphError(f"its macros expand to more than {MAX_BYTES:,} characters")
        if not self.in_preamble:
            self.pieces.append(text)

    def _command(self, name: str) -> None:
        if name in commands.DEFINITIONS:
            self._define(is_plain_tex=name.endswith("def"))
        elif name in ("begin", "end"):
            self._environment("".join(self.tokens.argument()), begins=name == "begin")
        elif name in commands.HEADINGS:
            self._heading(name)
        elif name in commands.ARGUMENTS_LEFT_OUT or _CITATION.fullmatch(name):
            self._skip_arguments(commands.ARGUMENTS_LEFT_OUT.get(name, 1))
        elif name in self.macros:
            self._expand(self.macros[name])
        elif name in ("(", "["):
            self._formula("\\)" if name == "(" else "\\]")
        elif name in commands.FOOTNOTES:
            self.tokens.options()
            self.footnotes += [_BREAK, *self.tokens.argument()]
        elif name in commands.INCLUDES:
            file_name = "".join(self.tokens.argument())
            if not self.in_preamble:
                self.included.append(file_name)
        elif name in commands.BREAKS:
            self.tokens.push([_BREAK, *(self.tokens.options() or ()), _BREAK])
        elif name in ("newacronym", "acro", "acrodef") or name in commands.ACRONYMS:
            self._acronym(name)
        elif name == "iffalse":
            self._skip_false_branch()
        else:
            self._character(name)

    def _character(self, name: str) -> None:
        """An accent, a symbol, or a command that is not known, whose arguments are read next."""
        if name in commands.ACCENTS:
            letter = "".join(self.tokens.argument(one_letter=True))
            self._write(_accented(name, letter) if len(letter) <= 2 else letter)
        elif name == "\\":
            self.tokens.options()
            self._write(_BREAK if self.open_tables else " ")
        elif name in commands.WORDS:
            self._write(commands.WORDS[name])
        elif name in commands.LENGTHS:
            self.tokens.skip_spaces()
            if self.tokens and re.match(r"[=\d.-]", self.tokens[-1]):
                self.tokens.pop()
        elif symbol := _symbol(name):
            if symbol.isalpha():  # The space in "Stra\ss e" only ends the command's name.
                self.tokens.skip_spaces()
            self._write(symbol)
        elif name.isalpha():
            self.tokens.options()
            self._separate_arguments()

    def _heading(self, name: str) -> None:
        self.tokens.options()
        words = self.tokens.argument() if self.tokens.next_is("{") else []
        if not self.in_preamble:
            self.tokens.push([_BREAK, *words, _BREAK])
        elif name in ("title", "subtitle", "abstract"):
            self.front += [*words, _BREAK]

    def _environment(self, name: str, *, begins: bool) -> None:
        if name.startswith(("tabular", "longtable")):
            self.open_tables += 1 if begins else -1
        if name == "document":
            self.in_preamble = False
            if begins:
                self.tokens.push(self.front)
            else:
                self.tokens.clear()
        elif begins and name.rstrip("*") in commands.ENVIRONMENTS_LEFT_OUT:
            self._skip_environment(name)
        elif begins:
            self._skip_arguments(commands.ENVIRONMENT_ARGUMENTS.get(name, 0))
            self.tokens.options()
            if name == "frame" and self.tokens.next_is("{"):
                self._heading("frametitle")
        self._write(_BREAK)

    def _define(self, *, is_plain_tex: bool) -> None:
        self.tokens.options()
        name = "".join(self.tokens.argument()).strip().removeprefix("\\")
        default, arguments = None, 0
        if is_plain_tex:
            while self.tokens and self.tokens[-1] != "{":
                arguments += self.tokens.pop().startswith("#")
        elif (count := "".join(self.tokens.options(past_spaces=True) or ())) in set("123456789"):
            arguments, default = int(count), self.tokens.options()
        body = self.tokens.argument()
        # A macro that wraps its own earlier meaning, or uses LaTeX's internals, sets no prose.
        if f"\\{name}" not in body and "@" not in "".join(t for t in body if t[0] == "\\"):
            self.macros[name] = _Macro(min(arguments, 9), default, body)

    def _expand(self, macro: _Macro) -> None:
        arguments = [] if macro.default is None else [self.tokens.options() or macro.default]
        arguments += [self.tokens.argument() for _ in range(macro.arguments - len(arguments))]
        numbered = {f"#{number}": tokens for number, tokens in enumerate(arguments, 1)}
        for token in reversed(macro.body):
            self.tokens.push(numbered.get(token, [token]))

    def _acronym(self, name: str) -> None:
        self.tokens.options()
        key = self.tokens.argument()
        if name in commands.ACRONYMS:
            self.tokens.push(self.acronyms.get("".join(key), key))
        else:
            self._skip_arguments(name == "newacronym")  # The short form.
            self.tokens.options()
            self.acronyms["".join(key)] = self.tokens.argument()

    def _formula(self, end: str) -> None:
        """Pass over mathematics. It cannot span paragraphs or nest, so a stray $ hides little."""
        for back, token in enumerate(islice(reversed(self.tokens), _LONGEST_FORMULA), 1):
            if is_break(token) or token in ("\\(", "\\["):
                break
            if token == end or (end == "$" and token == "$$"):
                inside = "".join(reversed(self.tokens[len(self.tokens) - back + 1 :]))
                self.tokens[-back:] = [] if token == end else ["$"]
                self._write(_as_part_of_a_word(inside))
                return
        self._write("$" if end == "$" else "")

    def _skip_environment(self, name: str) -> None:
        while self.tokens:
            token = self.tokens.pop()
            if token == "\\end" and "".join(self.tokens.argument()) == name:
                return
            body = self.macros[token[1:]].body if token[1:] in self.macros else []
            if token[0] == "\\" and body[:1] == ["\\end"] and name in body:  # As \ee often is.
                return
        self.unclosed = f"\\begin{{{name}}}"

    def _skip_false_branch(self) -> None:
        depth = 1
        while self.tokens and depth:
            token = self.tokens.pop()
            opens = token.startswith("\\if") and token not in ("\\iff", "\\ifthenelse")
            depth += opens - (token == "\\fi" or (token == "\\else" and depth == 1))
        if depth:
            self.unclosed = "\\iffalse"

    def _skip_arguments(self, count: int) -> None:
        for _ in range(count):
            while self.tokens.options() is not None:
                pass
            self.tokens.argument()

    def _separate_arguments(self) -> None:
        """Keep the words of \\entry{one}{two} apart."""
        arguments = []
        while self.tokens[-1:] == ["{"]:
            arguments.append(self.tokens.argument())
        for number, tokens in reversed(list(enumerate(arguments))):
            self.tokens.push([_BREAK, *tokens] if number else tokens)


def _as_part_of_a_word(formula: str) -> str:
    """The letter or number in $k$-means, CO$_2$ or $\\beta$-blocker. Otherwise, a gap."""
    plain = re.sub(r"\\(?:math\w+|text\w*|rm)\b|[{}\s]", "", formula)
    if re.fullmatch(r"[a-zA-Z]|_?[\d.,]+", plain):
        return plain.lstrip("_")
    symbol = _symbol(plain[1:]) if re.fullmatch(r"\\[a-zA-Z]+", plain) else ""
    return symbol if symbol.isalpha() else _FORMULA


_SYMBOLS = get_default_latex_context_db()


@lru_cache(maxsize=2048)
def _symbol(name: str) -> str:
    """The character that a command such as \\ss or \\alpha stands for, or an empty string."""
    character = getattr(_SYMBOLS.get_macro_spec(name), "simplify_repl", None)
    return character if isinstance(character, str) and len(character) == 1 else ""


@lru_cache(maxsize=2048)
def _accented(accent: str, letter: str) -> str:
    if not re.fullmatch(r"\\?[^\W\d_]+", letter) or (
        letter[0] == "\\" and letter[1] not in "ijoOlL"
    ):
        return ""
    return str(LatexNodes2Text().latex_to_text(f"\\{accent}{{{letter}}}"))
