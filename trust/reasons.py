"""A verdict's reasons, in plain sentences."""

from collections.abc import Sequence

from core.verdicts import Label, Signal
from core.votes import Choice, Review
from trust.consensus import Crowd

NOT_ENOUGH_EVIDENCE = "There is not enough evidence to say whether this can be believed."
NO_FACTS = "It has not been compared with fact-checks."
NO_SOURCE = "The record of its source is not part of this verdict."

_CLEAR_LEAN = 0.2


def of_review(review: Review) -> str:
    finding = {
        Choice.REAL: "real",
        Choice.FAKE: "fake",
        Choice.UNCERTAIN: "neither clearly real nor clearly fake",
    }[review.choice]
    if review.imported:
        return f"The operator imported it with a label that says it is {finding}."
    return f"A reviewer found it {finding}: {review.explanation}"


def of_estimate(label: Label) -> str:
    if label is Label.UNCERTAIN:
        return "The signals are not strong enough to call it real or fake."
    return f"It is likely {label.lower()}, but this is an estimate: nobody has checked its facts."


def of_crowd(crowd: Crowd | None) -> str:
    # No counts here: they would make every vote past the cap on new accounts a new verdict.
    if crowd is None:
        return "No reader has voted on it."
    if abs(crowd.value) < _CLEAR_LEAN:
        lean = "Readers who voted are divided or unsure"
    else:
        lean = f"Readers who voted lean toward {'real' if crowd.value > 0 else 'fake'}"
    if crowd.only_unproven:
        return f"{lean}; their accounts have no record yet, so their votes weigh little."
    return f"{lean}."


def of_signals(signals: Sequence[Signal]) -> tuple[str, ...]:
    """The explanations of the signals that moved the score, the weightiest first."""
    counted = [signal for signal in signals if signal.weight > 0]
    counted.sort(key=lambda signal: -abs(signal.weight * (signal.value or 0)))
    return tuple(signal.explanation for signal in counted)
