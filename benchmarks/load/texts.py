"""Varied articles, pieced together from the passages of real ones."""

import random
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from benchmarks.data import rows

SOURCES = 1_000
WORDS = 600
OPENINGS = 3_000

_CORPORA = ("isot", "kaggle", "politifact", "gossipcop", "webis", "celebrity", "mcintire")
_PASSAGE = re.compile(r"(?:\S+\s+){49}\S+")
_OPENING_PASSAGES = 3
_STORED_SHARE = 0.5


@dataclass(frozen=True, slots=True)
class Piece:
    title: str
    passages: Sequence[str]
    url: str
    opening: int
    """Which real article it begins with."""

    @property
    def text(self) -> str:
        return " ".join(self.passages)


@dataclass(frozen=True)
class Press:
    """The same number always gives the same article."""

    name: str
    real: Sequence[tuple[str, Sequence[str]]]

    @cached_property
    def passages(self) -> list[str]:
        return [each for _, passages in self.real for each in passages[_OPENING_PASSAGES:]]

    def article(self, number: int, openings: int | None = None) -> Piece:
        chance = random.Random(f"{self.name} {number}")
        opening = number % (openings or len(self.real))
        title, passages = self.real[opening]
        rest = chance.sample(self.passages, WORDS // 50 - _OPENING_PASSAGES)
        return Piece(title, [*passages[:_OPENING_PASSAGES], *rest], self.url(number), opening)

    def url(self, number: int) -> str:
        source = 0 if number % 5 == 0 else 1 + (number * 7919) % (SOURCES - 1)
        return f"https://paper-{source}.example/{self.name}/{number}"


def presses(data: Path) -> tuple[Press, Press]:
    """One for what is stored and one for what arrives. They share no real article."""
    found = [row for name in _CORPORA for row in rows(data / "articles" / f"{name}.jsonl.gz")]
    real = [(row["title"][:300], _PASSAGE.findall(row["text"])) for row in found if "title" in row]
    real = [each for each in real if len(each[1]) >= _OPENING_PASSAGES]
    random.Random(0).shuffle(real)
    half = int(len(real) * _STORED_SHARE)
    return Press("stored", real[:half]), Press("new", real[half:])
