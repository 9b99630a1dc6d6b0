"""Why the wording was read as it was."""

from api.schema.declare import field, object_type
from core.explanations import Part

_WEIGHT = "In log-odds. Above zero pushes toward real, below toward fake."


@object_type
class Tone:
    """How an article sounds."""

    sentiment: float = field("Of the text, from -1 (negative) to 1 (positive).")
    objectivity: float = field("From 0 (opinion) to 1 (neutral).")
    title_mismatch: float | None = field("How far the title's mood is from the text's, 0 to 1.")


@object_type
class Span:
    """A stretch of an article to highlight, counted in Unicode code points."""

    part: Part = field("The field that it lies in.")
    start: int = field("Its first character, from 0.")
    end: int = field("The character after its last.")


@object_type
class TellingWord:
    """A word that moved the message signal."""

    word: str = field("In lower case.")
    weight: float = field(_WEIGHT)
    spans: list[Span] = field("Where it occurs.")


@object_type
class StyleCue:
    """A feature of style that moved the message signal."""

    name: str = field("For programs.")
    description: str = field("For people.")
    value: float = field("As measured in this article.")
    weight: float = field(_WEIGHT)
    spans: list[Span] = field("Where it shows; empty for a feature of the whole text.")


@object_type
class Explanation:
    """What pushed the message signal each way. These are habits of wording, not faults of fact."""

    model_version: str = field("The model that explains.")
    words: list[TellingWord] = field("The weightiest first.")
    style: list[StyleCue] = field("The weightiest first.")
