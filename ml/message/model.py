"""The message signal: how much an article's wording resembles that of real reporting."""

import math
from dataclasses import dataclass

from ml.message.features import Features
from ml.message.scorers import Scorer
from ml.message.signal_weights import Earned

# This limits probabilities to .25 to .75, too weak for REAL or FAKE with default settings.
GUARDED_SIGNAL = 0.5


@dataclass(frozen=True, slots=True, eq=False)
class MessageModel:
    language: str
    scorers: tuple[tuple[float, Scorer], ...]
    """Each scorer, with the factor that calibration gave it."""
    offset: float
    earned: Earned
    guarded: bool
    """True if it did too poorly on unfamiliar stories to make a verdict REAL or FAKE."""
    seen: frozenset[int]
    """A short digest of each article and label that it learned from."""

    def log_odds(self, features: Features) -> float:
        """Return the log-odds that the article is real, assuming that half of all articles are."""
        return self.offset + sum(factor * scorer.score(features) for factor, scorer in self.scorers)

    def signal(self, features: Features) -> float:
        """Return 2p - 1, where p is the probability of real. A guarded model's value is capped."""
        limit = GUARDED_SIGNAL if self.guarded else 1.0
        return max(-limit, min(limit, math.tanh(self.log_odds(features) / 2)))
