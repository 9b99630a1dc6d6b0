"""The ways in which a message model can be learned. docs/models.md compares them."""

from enum import StrEnum


class Learner(StrEnum):
    LOGISTIC = "logistic"
    BAYES = "bayes"
    BOOSTING = "boosting"
    BLEND = "blend"
