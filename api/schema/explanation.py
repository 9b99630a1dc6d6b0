"""GraphQL types that explain the score of an article's wording."""

from api.schema.declare import field, object_type
from core.explanations import Part

_WEIGHT = "In log-odds. Above zero pushes toward real, below toward fake."


@object_type
class Tone:
    """How an article sounds."""

    sentiment: float = field("The text's mood, from -1 (negative) to 1 (positive).")
    objectivity: float = field("From 0 (opinion) to 1 (neutral).")
    title_mismatch: float | None = field("How far the title's mood is from the text's, 0 to 1.")


@object_type
class Span:
    """A stretch of an article to highlight, counted in Unicode code points."""

    part: Part = field("The field that it lies in.")
    start: int = field("Its first character, from 0.")
    end: int = field("Where it ends (exclusive).")


@object_type
class TellingWord:
    """A word that moved the message signal."""

    word: str = field("In lower case.")
    weight: float = field(_WEIGHT)
    spans: list[Span] = field("Where it occurs.")


@object_type
class StyleCue:
    """A feature of style that moved the message signal."""

    name: str = field("The feature's identifier, for programs.")
    description: str = field("The feature in words, for people.")
    value: float = field("As measured in this article.")
    weight: float = field(_WEIGHT)
    spans: list[Span] = field("Where it shows; empty for a feature of the whole text.")


@object_type
class Explanation:
    """What pushed the message signal each way. These are habits of wording, not faults of fact."""

    model_version: str = field("The model that gave this explanation.")
    words: list[TellingWord] = field("The words that moved the signal, strongest first.")
    style: list[StyleCue] = field("The features of style that moved it, strongest first.")
