"""The spaCy component: a Doc to keywords, and its own saving and loading."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc

from keygraph.errors import KeygraphError
from keygraph.integrations.spacy_docs import FORMAT_VERSION, check_version, store_keywords
from keygraph.integrations.spacy_dollars import phrases_with_dollars, restored_lists
from keygraph.keywords.extractor import Extractor, analyse
from keygraph.text.annotated import Annotations
from keygraph.text.languages import normal_code


class KeywordComponent:
    """Sets ``doc._.keywords`` and ``doc.spans["keywords"]``. It keeps nothing about any Doc.

    The options live in the pipeline's config. The component saves the user's own model, so that
    the file it came from need not last, and the phrases that the config cannot keep unchanged.
    """

    def __init__(self, options: Mapping[str, Any], model: str | None) -> None:
        self._options = dict(options)
        self._model = b""
        self._model_error: str | None = None
        if model is None or options["method"] != "learned":
            self._extractor = Extractor(**options, model=model)
            return
        # spacy.load makes the component from its config before from_disk brings the saved model.
        # So the other options are checked now, but a file that is gone is an error only on use.
        self._extractor = Extractor(**{k: v for k, v in options.items() if k != "method"})
        try:
            self._load_model(Path(model))
        except KeygraphError as error:
            self._model_error = str(error)

    def __call__(self, doc: Doc) -> Doc:
        self._check_model()
        store_keywords(doc, analyse(self._extractor, doc.text, _annotations(doc)).keywords)
        return doc

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        """A line of JSON with the format's version, then the model file if there is one."""
        self._check_model()
        header = {
            "version": FORMAT_VERSION,
            "model_bytes": len(self._model),
            "phrases_with_dollars": phrases_with_dollars(self._options),
        }
        return json.dumps(header).encode() + b"\n" + self._model

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> KeywordComponent:
        line, _, model = data.partition(b"\n")
        try:
            header = json.loads(line)
        except ValueError:
            header = None
        check_version(header, "the saved keygraph component")
        if header.get("model_bytes") != len(model):
            raise KeygraphError(
                "the saved keygraph component is cut short; save the pipeline again"
            )
        if lists := restored_lists(self._options, header.get("phrases_with_dollars")):
            self._options |= lists
            self._extractor = replace(self._extractor, **lists)
        if model:
            with TemporaryDirectory() as folder:
                copy = Path(folder, "saved-model")
                copy.write_bytes(model)
                self._load_model(copy)
        return self

    def to_disk(self, path: str | os.PathLike[str], *, exclude: Iterable[str] = ()) -> None:
        Path(path).write_bytes(self.to_bytes())

    def from_disk(
        self, path: str | os.PathLike[str], *, exclude: Iterable[str] = ()
    ) -> KeywordComponent:
        return self.from_bytes(Path(path).read_bytes())

    def _load_model(self, path: Path) -> None:
        self._extractor = Extractor(**self._options, model=path)
        self._model, self._model_error = path.read_bytes(), None

    def _check_model(self) -> None:
        if self._model_error is not None:
            raise KeygraphError(self._model_error)


def language_options(nlp: Language, stopwords: Sequence[str] | None) -> dict[str, Any]:
    """The options ``lang`` and ``stopwords`` that suit a pipeline, whatever its language."""
    for language_class in type(nlp).__mro__:  # A user's own language may be built on a known one.
        with suppress(KeygraphError):
            code = normal_code(getattr(language_class, "lang", None) or "")
            return {"lang": code, "stopwords": stopwords}
    if nlp.lang != "xx" and nlp.Defaults.stop_words:
        own = sorted(nlp.Defaults.stop_words)
        return {"lang": "und", "stopwords": own if stopwords is None else stopwords}
    # Detection finds the nearest known language, whose stop words are better than none.
    return {"lang": "auto", "stopwords": stopwords}


def _annotations(doc: Doc) -> Annotations | None:
    """The pipeline's own analysis, if it has tagged the Doc."""
    if not doc.has_annotation("POS"):
        return None
    has_sentences = doc.has_annotation("SENT_START")
    return Annotations(
        starts=[token.idx for token in doc],
        ends=[token.idx + len(token) for token in doc],
        tags=[token.pos_ or "X" for token in doc],
        lemmas=[token.lemma_ for token in doc] if doc.has_annotation("LEMMA") else None,
        sentence_starts=[bool(token.is_sent_start) for token in doc] if has_sentences else None,
    )
