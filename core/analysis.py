"""The results of analysing a text: its signals, tone, language and topic."""

from dataclasses import dataclass

Embedding = tuple[float, ...]


@dataclass(frozen=True, slots=True)
class Reading:
    """One signal, from -1 (false) to 1 (credible). When it is absent the explanation says why."""

    value: float | None
    weight: float
    """Relative to the other parts of feedback; they are rescaled over those that are present."""
    explanation: str


@dataclass(frozen=True, slots=True)
class Tone:
    sentiment: float
    """Of the body, from -1 to 1."""
    objectivity: float
    """From 0 to 1."""
    title_mismatch: float | None
    """The distance between the sentiment of title and body, from 0 to 1."""


@dataclass(frozen=True, slots=True)
class Analysis:
    language: str | None
    message: Reading
    context: Reading
    tone: Tone | None
    topic: str | None
    """A key of `core.topics.TOPICS`."""
    topic_confidence: float | None
    model_version: str
