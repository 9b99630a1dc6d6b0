"""From raw scores to probabilities that hold on unfamiliar news, and the weight that tone earns."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from sklearn.linear_model import LogisticRegression

from ml.linear import Floats, LinearModel
from ml.training.regression import Mask

_TONE_SHARES = np.arange(51) / 100


@dataclass(frozen=True, slots=True)
class Calibration:
    slope: float
    offset: float
    tone_share: float

    @classmethod
    def fit(cls, scores: Floats, tones: Floats, real: Mask, weights: Floats) -> Self:
        """The scores must come from models that saw nothing of the scored text's family."""
        platt = LogisticRegression().fit(scores[:, None], real, sample_weight=weights)
        # Scores that run backwards on other families say nothing; they are not to be flipped.
        slope = max(float(platt.coef_[0, 0]), 0)
        offset = float(platt.intercept_[0]) if slope else 0

        def squared_error(candidate: Self) -> float:
            errors = candidate.probability(scores, tones) - real
            return float(np.average(errors**2, weights=weights))

        return min((cls(slope, offset, float(share)) for share in _TONE_SHARES), key=squared_error)

    def probability(self, scores: Floats, tones: Floats) -> Floats:
        """That an article is real: its feedback from message and tone, scaled to 0..1."""
        message = np.tanh((self.slope * scores + self.offset) / 2)
        return (1 + (1 - self.tone_share) * message + self.tone_share * tones) / 2

    def applied_to(self, model: LinearModel) -> LinearModel:
        return replace(
            model,
            weights=self.slope * model.weights,
            intercepts=self.slope * model.intercepts + self.offset,
        )
