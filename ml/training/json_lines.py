"""Finds the JSON Lines files of training corpora, and reads their rows."""

import gzip
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import TypeVar

from pydantic import BaseModel, ValidationError

from core.errors import invalid

Row = TypeVar("Row", bound=BaseModel)


def corpus_files(folder: Path, wanted: str) -> list[Path]:
    """`wanted` describes the folder that --data should have named."""
    if paths := sorted([*folder.glob("*.jsonl"), *folder.glob("*.jsonl.gz")]):
        return paths
    raise invalid(f"{folder} has no .jsonl or .jsonl.gz files. Give --data a folder {wanted}.")


def corpus_name(path: Path) -> str:
    return path.name.removesuffix(".gz").removesuffix(".jsonl")


def read_rows(path: Path, shape: type[Row]) -> Iterator[tuple[str, Row]]:
    """Yield each row with its place in the file, for error messages."""
    opener = gzip.open if path.suffix == ".gz" else open
    try:
        with opener(path, "rt", encoding="utf-8-sig") as file:
            for number, line in enumerate(file, start=1):
                if line.strip():
                    place = f"{path}, line {number}"
                    yield place, _parsed(line, shape, place)
    except (OSError, EOFError, UnicodeDecodeError, zlib.error) as error:
        raise invalid(f"{path} cannot be read ({error}). Save it as UTF-8 JSON Lines.") from error


def _parsed(line: str, shape: type[Row], place: str) -> Row:
    try:
        return shape.model_validate_json(line)
    except ValidationError as error:
        problem = error.errors()[0]
        where = ", ".join((place, *map(str, problem["loc"])))
        raise invalid(f"{where}: {problem['msg']}. Correct or remove that line.") from error
