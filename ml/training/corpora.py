"""Labelled examples, read from a data folder. docs/models.md describes its layout."""

import zlib
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from pydantic import BaseModel

from core.training import Example
from ml.language import ENGLISH
from ml.training.json_lines import corpus_files, corpus_name, read_rows


class _Row(BaseModel):
    title: str | None = None
    text: str = ""
    language: str = ENGLISH
    label: Literal["real", "fake"] | None = None


@dataclass(frozen=True, slots=True)
class Corpora:
    folder: Path
    most: int | None = None
    """The most articles to keep of each label in each corpus."""

    def articles(self) -> Iterator[tuple[str, str, Example]]:
        """Return each article with its corpus and language. A checksum picks which are kept."""
        groups = defaultdict(list)
        for corpus, row in _rows(self.folder / "articles"):
            if row.label:
                groups[corpus, row.label].append(row)
        for (corpus, label), rows in groups.items():
            for row in sorted(rows, key=lambda row: zlib.crc32(row.text.encode()))[: self.most]:
                yield corpus, row.language, Example(row.title, row.text, label == "fake")


def _rows(folder: Path) -> Iterator[tuple[str, _Row]]:
    for path in corpus_files(folder, "that holds articles/, with a file for each corpus"):
        corpus = corpus_name(path)
        for _, row in read_rows(path, _Row):
            yield corpus, row
