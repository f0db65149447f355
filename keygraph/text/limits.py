"""How long a text may be."""

from keygraph.errors import KeygraphError

MAX_CHARACTERS = 50_000_000  # Fifteen times War and Peace.


def check_text(text: object) -> str:
    """The text as a plain str, which the kernels need. Refuses all but a string in the limit."""
    if isinstance(text, str):
        if len(text) > MAX_CHARACTERS:
            raise KeygraphError(
                f"the text has {len(text):,} characters and the limit is {MAX_CHARACTERS:,}; "
                "split it into several documents"
            )
        return str.__str__(text)  # Copies only a subclass, such as NumPy's.
    if isinstance(text, bytes | bytearray | memoryview):
        fix = "decode it first, as in data.decode('utf-8')"
    elif isinstance(text, list | tuple):
        fix = "for several texts, use Extractor().extract_many(texts)"
    elif text is None or isinstance(text, float):
        fix = "use '' for a missing text"
    else:
        fix = "pass the text itself"
    raise TypeError(f"text must be a str, not {type(text).__name__}; {fix}")
