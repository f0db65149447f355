"""`train`: fits the learned ranker to the user's own gold keys, and says how well it does."""

from __future__ import annotations

import os
import random
import tempfile
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from keygraph.errors import KeygraphError
from keygraph.evaluation import Evaluation, GoldDocument, evaluate, read_corpus
from keygraph.keywords.extractor import Extractor
from keygraph.keywords.learned.model_file import to_bytes
from keygraph.training.examples import examples_of
from keygraph.training.fitting import fit

LEAST_DOCUMENTS = 10
_Path = str | os.PathLike[str]


@dataclass(frozen=True)
class Training:
    """How a trained ranker does on the fifth of the documents that it was first trained without.

    Attributes:
        documents: How many documents the saved model was trained on: all of them.
        learned: The evaluation of the ranker on the held-out ones.
        default: And that of the default method.
    """

    documents: int
    learned: Evaluation
    default: Evaluation


def train(
    corpus: _Path | Iterable[_Path | GoldDocument],
    model: _Path,
    *,
    lang: str = "auto",
    progress: Callable[..., Iterable[Any]] | None = None,
) -> Training:
    """Train a ranker on documents with gold keys, and save it for ``method="learned"``.

    Args:
        corpus: A path for `keygraph.evaluation.read_corpus`, or several, or the documents.
        model: The file to write. One that exists is replaced only once training has succeeded.
        lang: The documents' language. The model covers the languages that it was trained on.
        progress: A function such as ``tqdm``, called as ``progress(iterable, total=n)``.
    """
    default = Extractor(lang=lang)
    items = [corpus] if isinstance(corpus, str | os.PathLike) else list(corpus)
    target = check_target(model, items)
    documents = _documents(items, None if lang == "auto" else default.lang)
    random.Random(0).shuffle(documents)
    n_held = len(documents) // 5
    held = [replace(document, id=str(i)) for i, document in enumerate(documents[:n_held])]

    with tempfile.TemporaryDirectory(dir=target.parent, prefix=".keygraph-") as folder:
        draft = Path(folder) / "model"
        shown = progress(documents, total=len(documents)) if progress else documents
        examples = [examples_of(default, document) for document in shown]
        final = fit(examples)
        draft.write_bytes(to_bytes(replace(fit(examples[n_held:]), weightings=final.weightings)))
        learned = evaluate(Extractor(method="learned", model=draft, lang=lang), held)
        result = Training(len(documents), learned, evaluate(default, held))
        draft.write_bytes(to_bytes(final))
        draft.replace(target)
    return result


def check_target(model: _Path, corpus: Iterable[object]) -> Path:
    """The model's real path, if a file can go there and it is not one of the corpus's."""
    target = Path(model).resolve()
    if not target.parent.is_dir() or (target.exists() and not target.is_file()):
        raise KeygraphError(f"cannot write the model to {model}; name a file in an existing folder")
    if any(
        isinstance(item, str | os.PathLike) and Path(item).resolve() == target for item in corpus
    ):
        raise KeygraphError(f"the model would replace the corpus {model}; choose another name")
    return target


def _documents(corpus: Iterable[_Path | GoldDocument], lang: str | None) -> list[GoldDocument]:
    """The documents, one for each distinct text: a copy would leak into the held-out score."""
    by_text: dict[str, GoldDocument] = {}
    for item in corpus:
        if isinstance(item, GoldDocument):
            documents = [item]
        elif not isinstance(item, str | os.PathLike):
            raise TypeError(f"corpus must hold paths or GoldDocuments, not {type(item).__name__}")
        else:
            documents = read_corpus(item, lang=lang)
        for document in documents:
            if document.keyphrases:
                by_text.setdefault(document.text, document)
    if len(by_text) < LEAST_DOCUMENTS:
        raise KeygraphError(
            f"training needs at least {LEAST_DOCUMENTS} different documents with gold keys, and "
            f"got {len(by_text)}; a few hundred make a good model"
        )
    return list(by_text.values())
