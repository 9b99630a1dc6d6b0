"""Explanations of the message model's score for a text.

Weights are in log-odds: above zero pushes toward real, below toward fake.
"""

from dataclasses import dataclass
from enum import StrEnum


class Part(StrEnum):
    TITLE = "TITLE"
    TEXT = "TEXT"


@dataclass(frozen=True, slots=True)
class Span:
    """`text[start:end]` of the title or text exactly as it is stored, in code points."""

    part: Part
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class TellingWord:
    word: str
    weight: float
    spans: tuple[Span, ...]


@dataclass(frozen=True, slots=True)
class StyleCue:
    name: str
    description: str
    value: float
    weight: float
    spans: tuple[Span, ...]
    """Empty for a feature of the whole text, such as the length of its sentences."""


@dataclass(frozen=True, slots=True)
class Explanation:
    model_version: str
    words: tuple[TellingWord, ...]
    """The words with most weight first, including some toward real and some toward fake."""
    style: tuple[StyleCue, ...]
