"""The file of a trained ranker: a NumPy .npz archive of plain arrays. See docs/training.md."""

from __future__ import annotations

import io
import json
import zipfile
import zlib
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from keygraph.errors import KeygraphError
from keygraph.keywords.learned import version_1
from keygraph.keywords.learned._forest import Forest
from keygraph.keywords.learned._memory import Memory
from keygraph.keywords.learned.ranker import FEATURES, Ranker
from keygraph.keywords.ranking.constants import KINDS_OF_TEXT, Weighting

FORMAT = "keygraph-ranker"
VERSION = 2
MAX_BYTES = 10_000_000
SHIPPED = Path(__file__).with_name("data") / "ranker-en.npz"
_MAX_UNPACKED = 10 * MAX_BYTES
_ARRAYS = {
    "header": np.uint8,
    "keys": np.uint64,
    "facts": np.float32,
    "features": np.int32,
    "thresholds": np.float32,
    "leaves": np.float32,
}


class _FromLaterRelease(Exception):
    """The file is sound, but holds something that this release cannot use."""


def to_bytes(ranker: Ranker) -> bytes:
    """The file's content. The same ranker always gives the same bytes."""
    header = json.dumps(
        {
            "format": FORMAT,
            "version": VERSION,
            "features": FEATURES,
            "weightings": {code: each._asdict() for code, each in ranker.weightings.items()},
            "familiar": ranker.familiar,
        },
        default=dict,  # For the shifts of a weighting, which may be read-only mappings.
    )
    forest, memory = ranker.forest, ranker.memory
    arrays: list[Any] = [np.frombuffer(header.encode(), np.uint8), memory.keys, memory.facts]
    arrays += [forest.features, forest.thresholds, forest.leaves]
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, array in zip(_ARRAYS, arrays, strict=True):
            member = io.BytesIO()
            np.save(member, array, allow_pickle=False)
            archive.writestr(
                zipfile.ZipInfo(f"{name}.npy"), member.getvalue(), zipfile.ZIP_DEFLATED
            )
    return file.getvalue()


def read_model(path: str) -> bytes:
    """The content of a model file, unchecked but for its size."""
    try:
        with Path(path).open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise KeygraphError(
            f"cannot read the model {path}: {error.strerror}; give the file that `keygraph train` "
            "wrote"
        ) from None
    if len(content) > MAX_BYTES:
        raise KeygraphError(f"{path} is no keygraph model: those are under {MAX_BYTES:,} bytes")
    return content


@lru_cache(maxsize=2)
def from_bytes(content: bytes, name: str) -> Ranker:
    """The ranker in a file's content, checked throughout. `name` is for error messages."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > _MAX_UNPACKED:
                raise ValueError("it unpacks to more than any model does")
            header = json.loads(_array(archive, "header").tobytes())
            if header["format"] != FORMAT:
                raise ValueError("its header names another format")
            if header["version"] == 1:
                header = version_1.migrated(header)
            elif header["version"] != VERSION:
                raise _FromLaterRelease(f"has model format version {header['version']!r}")
            return _checked(header, {key: _array(archive, key) for key in _ARRAYS})
    except _FromLaterRelease as error:
        raise KeygraphError(
            f"{name} {error}, which this keygraph does not know; upgrade keygraph"
        ) from None
    except (
        ArithmeticError,
        EOFError,
        LookupError,
        OSError,
        RuntimeError,
        SyntaxError,
        TypeError,
        ValueError,
        zipfile.BadZipFile,
        zlib.error,
    ) as error:
        raise KeygraphError(
            f"{name} is damaged or is no keygraph model ({error}); copy it again, or make one with "
            "`keygraph train`"
        ) from None


@cache
def shipped() -> Ranker:
    """The English model that comes with keygraph."""
    return from_bytes(SHIPPED.read_bytes(), str(SHIPPED))


def _array(archive: zipfile.ZipFile, name: str) -> Any:
    """Read an array without trusting the size that its header claims."""
    member = io.BytesIO(archive.read(f"{name}.npy"))
    np.lib.format.read_magic(member)
    shape, by_column, dtype = np.lib.format.read_array_header_1_0(member)
    if dtype != _ARRAYS[name] or by_column:
        raise ValueError(f"{name} has the wrong type")
    return np.frombuffer(member.read(), dtype).reshape(shape)


def _checked(header: Any, arrays: dict[str, Any]) -> Ranker:
    keys, facts, leaves = arrays["keys"], arrays["facts"], arrays["leaves"]
    if keys.ndim != 1 or facts.shape != (len(keys), 2):
        raise ValueError("its keys and facts do not match")
    familiar = float(header["familiar"])
    odds = np.abs(leaves).max(axis=1).sum(dtype=float)
    if not (np.isfinite(facts).all() and odds < 300 and 0 <= familiar < 100):
        raise ValueError("it holds numbers that are out of range")
    by_language = header["weightings"]
    if not (isinstance(by_language, dict) and all(isinstance(code, str) for code in by_language)):
        raise ValueError("its languages are not named by their codes")
    weightings = {code: _weighting(constants) for code, constants in by_language.items()}
    columns = _columns(header["features"], arrays["features"])
    forest = Forest(columns, arrays["thresholds"], leaves, len(FEATURES))
    return Ranker(weightings, familiar, Memory(keys, facts), forest)


def _columns(names: list[str], splits: NDArray[np.int32]) -> NDArray[np.int32]:
    """The trees' splits, from places in the file's list of features to places in `FEATURES`."""
    for name in names:
        if name not in FEATURES:
            raise _FromLaterRelease(f"uses the feature {name!r}")
    if ((splits < 0) | (splits >= len(names))).any():
        raise ValueError(f"a tree uses a feature outside range({len(names)})")
    return np.array([FEATURES.index(name) for name in names], np.int32)[splits]


def _weighting(constants: Any) -> Weighting:
    for name, value in dict(constants).items():
        if name in KINDS_OF_TEXT:
            _check_constants(value, least=0.001)
        else:
            _check_constants({name: value}, least=0)
    return Weighting(**constants)


def _check_constants(constants: dict[str, float], least: float) -> None:
    for name, value in dict(constants).items():
        if name not in Weighting._fields or name in KINDS_OF_TEXT:
            raise _FromLaterRelease(f"uses the constant {name!r}")
        if not least <= value < (10 if name.endswith("_power") else 10_000):
            raise ValueError(f"its {name} is out of range")
