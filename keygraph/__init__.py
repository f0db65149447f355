"""Keywords from the dense core of a graph of words.

>>> from keygraph import extract_keywords
>>> extract_keywords("The heat pump failed. We replaced the heat pump.")[0].text
'heat pump'
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from keygraph.errors import KeygraphError
    from keygraph.keywords.extractor import Extractor
    from keygraph.keywords.function import extract_keywords
    from keygraph.keywords.keyword import Keyword
    from keygraph.text.languages import default_stopwords

__version__ = "0.1.0"

# Each name is imported on first use, so that nobody waits for a library that they do not need.
_HOMES = {
    "Extractor": "keywords.extractor",
    "KeygraphError": "errors",
    "Keyword": "keywords.keyword",
    "default_stopwords": "text.languages",
    "extract_keywords": "keywords.function",
    "graph_of_words": "keywords.graph_of_words",
    "KeywordVectorizer": "integrations.sklearn",
    "to_dataframe": "integrations.pandas",
    "explain": "report.explanation",
    "train": "training.trainer",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'keygraph' has no attribute {name!r}")
    value = globals()[name] = getattr(import_module(f"keygraph.{_HOMES[name]}"), name)
    return value
