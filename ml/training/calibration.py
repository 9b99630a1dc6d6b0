"""Calibrates learners' scores into a probability for unfamiliar news, and fits tone's weight."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit
from sklearn.metrics import roc_auc_score

from ml.linear import Floats
from ml.message.model import GUARDED_SIGNAL
from ml.message.signal_weights import Earned, Quarters, quarter
from ml.training.weighting import Mask

_TONE_SHARES = np.arange(51) / 100
_LEAST_AUC_TO_COLOUR = 0.7


@dataclass(frozen=True, slots=True, eq=False)
class Calibration:
    factors: Floats
    offset: float
    earned: Earned
    guarded: bool

    @classmethod
    def fit(
        cls, scores: Floats, tones: Floats, real: Mask, weights: Floats, prior: Floats | None = None
    ) -> Self:
        """`scores` has a column for each learner, none of which learned from the scored row."""
        prior = np.zeros(scores.shape[1]) if prior is None else prior
        factors, offset = _platt(scores, real, weights, prior)
        signals = np.tanh((scores @ factors + offset) / 2)
        earned = Earned(
            _tone_share(signals, tones, real, weights),
            _accuracy(signals, real, weights),
            _accuracy(tones, real, weights),
        )
        guarded = roc_auc_score(real, signals, sample_weight=weights) < _LEAST_AUC_TO_COLOUR
        return cls(factors, offset, earned, bool(guarded))

    def signals(self, scores: Floats) -> Floats:
        limit = GUARDED_SIGNAL if self.guarded else 1
        return np.clip(np.tanh((scores @ self.factors + self.offset) / 2), -limit, limit)


def _platt(scores: Floats, real: Mask, weights: Floats, prior: Floats) -> tuple[Floats, float]:
    """Logistic regression without negative factors: a score that runs backwards says nothing."""
    features, start = np.column_stack([scores, np.ones(len(real))]), np.append(prior, 0)

    def loss(terms: Floats) -> tuple[float, Floats]:
        log_odds, moved = features @ terms, terms - start
        value = weights @ (np.logaddexp(0, log_odds) - real * log_odds) + moved @ moved / 2
        return float(value), features.T @ (weights * (expit(log_odds) - real)) + moved

    bounds = [*[(0, None)] * len(prior), (None, None)]
    best = minimize(loss, start, jac=True, bounds=bounds).x
    return best[:-1], float(best[-1])


def _tone_share(signals: Floats, tones: Floats, real: Mask, weights: Floats) -> float:
    def squared_error(share: float) -> float:
        errors = (1 + (1 - share) * signals + share * tones) / 2 - real
        return float(np.average(errors**2, weights=weights))

    return 0.0 if np.isnan(tones).any() else float(min(_TONE_SHARES, key=squared_error))


def _accuracy(signals: Floats, real: Mask, weights: Floats) -> Quarters:
    quarters = np.array([-1 if np.isnan(signal) else quarter(signal) for signal in signals])

    def within(number: int) -> float:
        inside = weights * (quarters == number)
        # Add one right and one wrong answer, so that a quarter with few articles stays near 0.5.
        return float((inside @ (real == (signals > 0)) + 1) / (inside.sum() + 2))

    return within(0), within(1), within(2), within(3)
