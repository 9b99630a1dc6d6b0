"""How well a spam filter does on messages that it has not seen."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from statistics import fmean
from time import thread_time

from ml.linear import LinearModel
from ml.spam import SUSPECTED_FROM, spam_probability
from ml.training.spam_corpora import Message

Holds = Callable[[str], bool]


@dataclass(frozen=True, slots=True)
class SpamFigures:
    test: str
    learner: str
    messages: int
    accuracy: float
    f1: float | None
    spam_held: float | None
    others_held: float | None
    milliseconds: float
    """The processor time for one message."""


def holding(model: LinearModel, threshold: float = SUSPECTED_FROM) -> Holds:
    return lambda text: spam_probability(model, text) >= threshold


def measure(test: str, learner: str, holds: Holds, messages: Sequence[Message]) -> SpamFigures:
    started = thread_time()
    spam = [holds(each.text) for each in messages if each.is_spam]
    others = [holds(each.text) for each in messages if not each.is_spam]
    seconds = thread_time() - started
    mistakes = spam.count(False) + sum(others)
    return SpamFigures(
        test,
        learner,
        len(messages),
        accuracy=1 - mistakes / len(messages),
        f1=2 * sum(spam) / (2 * sum(spam) + mistakes) if spam else None,
        spam_held=fmean(spam) if spam else None,
        others_held=fmean(others) if others else None,
        milliseconds=1_000 * seconds / len(messages),
    )
