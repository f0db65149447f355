"""LaTeX source as a stack of tokens, from which commands take their arguments."""

from __future__ import annotations

import re

from keygraph.documents.refusals import DEEPEST, nested_too_deep
from keygraph.errors import KeygraphError

_TOKEN = re.compile(r"\\[a-zA-Z@]+|\\.|\$\$|#\d|\n\s*\n\s*|\s+|[^\\{}\[\]$&#*\s]+|.", re.DOTALL)
# Beamer says on which slides a thing appears: \item<2->.
_OVERLAY = re.compile(r"(\\[a-zA-Z]+|\\begin\{\w+\})<[\d.+,|@ a-z()-]{0,20}[\d.+-]>")
_LONGEST_OPTIONS = 200  # In tokens.
_MOST_EXPANSION = 1_000_000  # Tokens put back, beyond a few times those of the file.


def is_break(token: str) -> bool:
    """Whether a token is the empty line that ends a paragraph."""
    return token.count("\n") > 1


class TokenStack(list[str]):
    """What is still to be read, with the next token last."""

    def __init__(self, source: str) -> None:
        super().__init__(reversed(_TOKEN.findall(_OVERLAY.sub(r"\1", source))))
        self.expansion_left = _MOST_EXPANSION + 5 * len(self)

    def argument(self, *, one_letter: bool = False) -> list[str]:
        """The tokens in the next pair of braces, or else the next token."""
        self.skip_spaces()
        if not self:
            return []
        first = self.pop()
        if first != "{":
            if one_letter and first[0] != "\\" and len(first) > 1:
                self.append(first[1:])
                return [first[0]]
            return [first]
        taken: list[str] = []
        depth = 1
        while self:
            token = self.pop()
            depth += (token == "{") - (token == "}")
            if not depth:
                return taken
            if depth > DEEPEST:
                raise KeygraphError(nested_too_deep("braces"))
            taken.append(token)
        # The brace is never closed. It costs its paragraph, and not the rest of the file.
        end = next((i for i, token in enumerate(taken) if is_break(token)), len(taken))
        self.push(taken[end:])
        return taken[:end]

    def options(self, *, past_spaces: bool = False) -> list[str] | None:
        """The tokens in square brackets, if these come next. A star before them is dropped."""
        if past_spaces:
            self.skip_spaces()
        if self[-1:] == ["*"]:
            self.pop()
        if self[-1:] != ["["]:
            return None
        depth = 0
        for back, token in enumerate(reversed(self[-_LONGEST_OPTIONS:]), 1):
            depth += (token == "{") - (token == "}")
            if token == "]" and not depth:
                options = self[-back:][-2:0:-1]
                del self[-back:]
                return options
        return None

    def next_is(self, token: str) -> bool:
        """Whether a token comes next, after any spaces, which are dropped."""
        self.skip_spaces()
        return self[-1:] == [token]

    def skip_spaces(self) -> None:
        """Drop white space, up to the end of the paragraph."""
        while self and self[-1].isspace() and not is_break(self[-1]):
            self.pop()

    def push(self, tokens: list[str]) -> None:
        """Put tokens back, to be read next."""
        self.expansion_left -= len(tokens) + 1
        if self.expansion_left < 0:
            raise KeygraphError("its macros or braces never come to an end")
        self.extend(reversed(tokens))
