"""Keywords from the dense core of a graph of words.

>>> from keygraph import extract_keywords
>>> extract_keywords("The heat pump failed. We replaced the heat pump.")[0].text
'heat pump'
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.2.0"

# Each name is imported on first use, so that nobody waits for a library that they do not need.
_HOMES = {
    "DenseSubgraph": "graph.dense",
    "Explanation": "report.explanation",
    "Extractor": "keywords.extractor",
    "KeygraphError": "errors",
    "Keyword": "keywords.keyword",
    "KeywordVectorizer": "integrations.sklearn",
    "Overview": "collection.overview",
    "SharedKeyword": "collection.results",
    "Theme": "collection.results",
    "Training": "training.trainer",
    "default_stopwords": "text.languages",
    "dense_subgraph": "graph.dense",
    "dense_subgraphs": "graph.dense",
    "explain": "report.explanation",
    "extract_keywords": "keywords.extract_keywords",
    "graph_of_words": "keywords.graph_of_words",
    "map_keywords": "integrations.dask",
    "overview": "collection.overview",
    "read_graph": "graph.files",
    "to_dataframe": "integrations.pandas",
    "train": "training.trainer",
    "triangle_graph": "graph.triangle_graph",
}

if TYPE_CHECKING:
    from keygraph.collection.overview import Overview as Overview
    from keygraph.collection.overview import overview as overview
    from keygraph.collection.results import SharedKeyword as SharedKeyword
    from keygraph.collection.results import Theme as Theme
    from keygraph.errors import KeygraphError as KeygraphError
    from keygraph.graph.dense import DenseSubgraph as DenseSubgraph
    from keygraph.graph.dense import dense_subgraph as dense_subgraph
    from keygraph.graph.dense import dense_subgraphs as dense_subgraphs
    from keygraph.graph.files import read_graph as read_graph
    from keygraph.graph.triangle_graph import triangle_graph as triangle_graph
    from keygraph.integrations.dask import map_keywords as map_keywords
    from keygraph.integrations.pandas import to_dataframe as to_dataframe
    from keygraph.integrations.sklearn import KeywordVectorizer as KeywordVectorizer
    from keygraph.keywords.extract_keywords import extract_keywords as extract_keywords
    from keygraph.keywords.extractor import Extractor as Extractor
    from keygraph.keywords.graph_of_words import graph_of_words as graph_of_words
    from keygraph.keywords.keyword import Keyword as Keyword
    from keygraph.report.explanation import Explanation as Explanation
    from keygraph.report.explanation import explain as explain
    from keygraph.text.languages import default_stopwords as default_stopwords
    from keygraph.training.trainer import Training as Training
    from keygraph.training.trainer import train as train
else:
    __all__ = list(_HOMES)

    def __getattr__(name: str) -> object:
        if name == "evaluation":
            return import_module("keygraph.evaluation")
        if name not in _HOMES:
            raise AttributeError(f"module 'keygraph' has no attribute {name!r}")
        value = globals()[name] = getattr(import_module(f"keygraph.{_HOMES[name]}"), name)
        return value

    def __dir__() -> list[str]:
        return [*__all__, "__version__", "evaluation"]
