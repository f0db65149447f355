"""Remove what is no prose from within Markdown's paragraphs: formulas, shortcodes and the like."""

from __future__ import annotations

import re
from collections.abc import Callable

CODE_SPAN = r"(?<!`)(?P<ticks>`{1,6})(?!`)(?:.|\n(?!\n)){1,300}?(?<!`)(?P=ticks)(?!`)"
"""A pattern for inline code, within which no other syntax counts."""


def _outside_code(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"(?P<code>{CODE_SPAN}|\\[$`{{])|{pattern}", re.VERBOSE | re.MULTILINE)


# Pandoc's rule for single dollar signs: no space on the inner side, and no digit after the second.
_FORMULA = _outside_code(
    r"""\$\$(?P<display>[^$]+)\$\$
      | (?<![A-Za-z\d$])\$(?P<inline>[^\s$][^$\n]*(?:\n[^$\n]+)?)(?<![\s\\])\$(?!\d)
      | \\{1,2}[(\[](?P<bracketed>(?:[^\\]|\\[^()\[\]]){1,1000}?)\\{1,2}[)\]]
      | \\begin\{(?P<environment>\w+\*?)\}(?:[^\\]|\\(?!begin\{(?P=environment)\})){0,3000}?
        \\end\{(?P=environment)\}"""
)
_TEX_COMMAND = re.compile(r"\\[a-zA-Z]+")
_FORMULA_SIGN = re.compile(r"[=^_<>+{]")
_WORD = re.compile(r"[\u3040-\u9fff]|[^\W\d_]{3,}")

_CODE_SHORTCODE = r"highlight|mermaid|katex|math|comment|codeblock"
_SHORTCODE_WITH_CODE = _outside_code(
    rf"""\{{(?:\{{[<%]|%-?)\ *(?P<name>{_CODE_SHORTCODE})\b
         (?:[^{{]|\{{(?!\{{[<%]|%))*
         \{{(?:\{{[<%]\ */|%-?\ *end)\ *(?P=name)[^{{}}]*\}}\}}?"""
)
_SHORTCODE = _outside_code(r"\{\{(?:[^{}\n]|\n(?!\n))*\}\}|\{%(?:[^{}\n]|\n(?!\n))*%\}")
_PROSE_ARGUMENT = re.compile(
    r"""(?<![\w-])(?:title|text|content|summary|description)=(?:"([^"]*)"|'([^']*)')"""
)
_TAB = re.compile(r"\W*tab", re.IGNORECASE)
_ROLE = re.compile(r"\{([a-z][\w:-]*)\}`([^`<\n]*)(?:<[^`\n]*)?`")  # {ref}`text <target>`
_ROLE_WITHOUT_PROSE = re.compile(r"math|cite.*|eq|numref|octicon|material.*|fa[sbr]?")
_NO_PROSE = _outside_code(
    r"""(?<![\w:/]):(?=[\w+-]*[a-z])[a-z\d+][a-z\d_+-]*:(?![^\W_]|/)  # An emoji or an icon.
      | \{:?\ *(?:[.\#][a-zA-Z]|[\w-]+=|:[\w.])[^{}\n]*\}             # Attributes: { .wide }
      | ~~[^~\s][^~\n]*~~(?!~)                                        # Struck out.
      | \[-?@[\w:-]+[^\[\]\n]*\](?![(\[])                             # Pandoc's citations.
      | ^\ *(?:\[\[?_?(?:TOC|toc)_?\]\]?|\([\w:.-]+\)=|-+8<-+.*|\*\[[^\]\n]+\]:.*)\ *$"""
)
_HTML_AROUND_MARKDOWN = re.compile(r"(<\w+ [^<>\n]*\bmarkdown\b[^<>\n]*>) *$", re.MULTILINE)


def without_formulas(text: str) -> str:
    """The text without its TeX. What stands between two prices is kept."""
    return _replace(_FORMULA, lambda match: "" if _is_formula(match) else match[0], text)


def without_extensions(text: str) -> str:
    """The text without the tags of Hugo and Jekyll, MyST's roles, icons and attributes."""
    text = _replace(_SHORTCODE_WITH_CODE, lambda _: "", text)
    text = _replace(_SHORTCODE, lambda match: prose_arguments(match[0]), text)
    text = _ROLE.sub(lambda role: "" if _ROLE_WITHOUT_PROSE.fullmatch(role[1]) else role[2], text)
    return _HTML_AROUND_MARKDOWN.sub("\\1\n", _replace(_NO_PROSE, lambda _: "", text))


def prose_arguments(tag: str) -> str:
    """The text that a shortcode or a component is given to show. A tab's label is none."""
    found = [] if _TAB.match(tag) else _PROSE_ARGUMENT.findall(tag)
    return "<br>".join(double_quoted or single_quoted for double_quoted, single_quoted in found)


def _replace(pattern: re.Pattern[str], by: Callable[[re.Match[str]], str], text: str) -> str:
    return pattern.sub(lambda match: match["code"] or by(match), text)


def _is_formula(match: re.Match[str]) -> bool:
    inside = match["display"] or match["inline"] or match["bracketed"] or ""
    commands, signs = len(_TEX_COMMAND.findall(inside)), len(_FORMULA_SIGN.findall(inside))
    words = len(_WORD.findall(_TEX_COMMAND.sub(" ", inside)))
    if match["bracketed"] and not commands + signs:  # Brackets that were escaped to be shown.
        return False
    return words <= 4 * commands + signs + (" " not in inside)
