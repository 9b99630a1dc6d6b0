"""Labelled texts, and the ways in which the wording model can learn from them."""

from dataclasses import dataclass
from enum import StrEnum


@dataclass(frozen=True, slots=True)
class Example:
    title: str | None
    text: str
    fake: bool


class Learner(StrEnum):
    LOGISTIC = "logistic"
    BAYES = "bayes"
    BOOSTING = "boosting"
    BLEND = "blend"
