from collections.abc import Callable

from keygraph.keywords.keyword import KeywordRow

def json_rows(
    rows: list[KeywordRow],
    write_text: Callable[[str], str],
    write_lemma: Callable[[str], str],
    write_score: Callable[[float], str],
) -> str: ...
def csv_lines(
    rows: list[KeywordRow],
    opening: str,
    write_text: Callable[[str], str],
    write_lemma: Callable[[str], str],
    write_score: Callable[[float], str],
) -> str: ...
