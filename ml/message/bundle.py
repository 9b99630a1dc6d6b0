"""Saves and loads message models as a folder: a file of arrays per language, and a manifest."""

import hashlib
import io
from collections.abc import Mapping
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pydantic import BaseModel

from core.errors import unavailable
from ml.message.features import Terms
from ml.message.model import MessageModel
from ml.message.scorers import Scorer, StyleScorer, TermScorer, TreeScorer
from ml.message.signal_weights import Earned

SHIPPED = Path(__file__).parents[1] / "models"

_MANIFEST = "manifest.json"
_STYLE_SCORERS = {"style": StyleScorer, "trees": TreeScorer}

Arrays = Mapping[str, NDArray[Any]]


@dataclass(frozen=True, slots=True)
class Bundle:
    version: str
    models: Mapping[str, MessageModel]
    """By language."""


class _Entry(BaseModel):
    scorers: list[tuple[float, str]]
    offset: float
    earned: Earned
    guarded: bool


class _Manifest(BaseModel):
    version: str
    models: dict[str, _Entry]


def bundle_files(models: Mapping[str, MessageModel]) -> tuple[str, dict[str, bytes]]:
    """The version, and the content of each file."""
    entries = {language: _entry(models[language]) for language in sorted(models)}
    files = {_file(language): _archive(models[language]) for language in entries}
    version = _version(entries, files)
    manifest = _Manifest(version=version, models=entries).model_dump_json(indent=2)
    return version, files | {_MANIFEST: f"{manifest}\n".encode()}


def write_files(files: Mapping[str, bytes], folder: Path) -> None:
    """Nothing is replaced until every file has been written in full."""
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        (folder / f"{name}.new").write_bytes(content)
    for name in files:
        (folder / f"{name}.new").replace(folder / name)


def load_bundle(folder: Path) -> Bundle:
    mend = (
        "Install Newsweave again, or make new ones with `newsweave train --data`."
        if folder == SHIPPED
        else "Go back to earlier ones with `newsweave models rollback`."
    )
    damaged = unavailable(f"The models in {folder} are missing or damaged. {mend}")
    try:
        manifest = _Manifest.model_validate_json((folder / _MANIFEST).read_bytes())
        files = {name: (folder / name).read_bytes() for name in map(_file, manifest.models)}
    except (OSError, ValueError) as error:
        raise damaged from error
    if _version(manifest.models, files) != manifest.version:
        raise damaged
    models = {
        language: _model(language, entry, files[_file(language)])
        for language, entry in manifest.models.items()
    }
    return Bundle(manifest.version, models)


def _file(language: str) -> str:
    return f"message-{language}.npz"


def _version(entries: Mapping[str, _Entry], files: Mapping[str, bytes]) -> str:
    """A digest of the content, so that it doubles as a checksum."""
    described = "".join(language + entry.model_dump_json() for language, entry in entries.items())
    return hashlib.sha256(described.encode() + b"".join(files.values())).hexdigest()[:12]


def _entry(model: MessageModel) -> _Entry:
    scorers = [(factor, _kind(scorer)) for factor, scorer in model.scorers]
    return _Entry(scorers=scorers, offset=model.offset, earned=model.earned, guarded=model.guarded)


def _kind(scorer: Scorer) -> str:
    if isinstance(scorer, TermScorer):
        return scorer.terms.value
    return next(kind for kind, class_ in _STYLE_SCORERS.items() if isinstance(scorer, class_))


def _archive(model: MessageModel) -> bytes:
    arrays: dict[str, Any] = {"seen": np.array(sorted(model.seen), dtype=np.int64)}
    for number, (_, scorer) in enumerate(model.scorers):
        arrays |= {f"{number}.{name}": array for name, array in _arrays(scorer).items()}
    archive = io.BytesIO()
    np.savez_compressed(archive, **arrays)
    return archive.getvalue()


def _arrays(scorer: Scorer) -> Arrays:
    if not isinstance(scorer, TermScorer):
        return {field.name: getattr(scorer, field.name) for field in fields(scorer)}
    return {
        # An array of strings would pad every term to the length of the longest.
        "terms": np.frombuffer("\n".join(scorer.rows).encode(), dtype=np.uint8),
        "idf": scorer.idf.astype(np.float32),
        "weights": scorer.weights.astype(np.float32),
    }


def _model(language: str, entry: _Entry, content: bytes) -> MessageModel:
    with np.load(io.BytesIO(content), allow_pickle=False) as arrays:
        scorers = tuple(
            (factor, _scorer(kind, arrays, f"{number}."))
            for number, (factor, kind) in enumerate(entry.scorers)
        )
        seen = frozenset(arrays["seen"].tolist())
    return MessageModel(language, scorers, entry.offset, entry.earned, entry.guarded, seen)


def _scorer(kind: str, archive: Arrays, prefix: str) -> Scorer:
    arrays = {n.removeprefix(prefix): archive[n] for n in archive if n.startswith(prefix)}
    if kind in _STYLE_SCORERS:
        scorer: Scorer = _STYLE_SCORERS[kind](**arrays)
        return scorer
    terms = arrays["terms"].tobytes().decode().split("\n")
    rows = {term: row for row, term in enumerate(terms)}
    idf, weights = arrays["idf"].astype(np.float64), arrays["weights"].astype(np.float64)
    return TermScorer(Terms(kind), rows, idf, weights)
