"""Measures the accuracy and calibration of verdicts on articles that the model had not seen."""

from collections.abc import Iterable, Sequence
from dataclasses import astuple, dataclass
from statistics import fmean
from typing import Self

import numpy as np
from sklearn.metrics import balanced_accuracy_score, roc_auc_score

from core.method import Method
from ml.linear import Floats
from ml.message.features import Features
from ml.message.model import MessageModel
from ml.message.signal_weights import Earned, weights
from ml.training.table import Table
from ml.training.weighting import Mask, equal_weights

_BINS = 10
_RARE_FAKES = 0.1
_TOLERATED_REAL_CALLED_FAKE = 0.05


@dataclass(frozen=True, slots=True, eq=False)
class Predictions:
    name: str
    real: Mask
    probability: Floats
    """The probability that each article is real, assuming that half of all articles are."""

    @classmethod
    def by(cls, name: str, model: MessageModel, table: Table, method: Method) -> Self:
        signals = [model.signal(Features.of(s.passage, model.language)) for s in table.samples]
        return cls(name, table.real, blended(signals, table.tones, model.earned, method.weights))

    @property
    def weights(self) -> Floats:
        """Return weights that sum to one and give real and fake articles equal totals."""
        return equal_weights(self.real.astype(str)) / len(self.real)

    def bins(self) -> list[tuple[float, float, float]]:
        """For each tenth of the range: its weight, its mean probability and its share of real."""
        numbers = np.minimum(self.probability * _BINS, _BINS - 1).astype(int)
        parts = (self.weights * (numbers == number) for number in np.unique(numbers))
        return [(w.sum(), w @ self.probability / w.sum(), w @ self.real / w.sum()) for w in parts]

    def coloured(self, fake_up_to: float, real_from: float) -> tuple[float, float | None]:
        """The share that is called real or fake, and the share of those that is right."""
        fake, real = self.probability <= fake_up_to, self.probability >= real_from
        share = float(self.weights @ (fake | real))
        return share, _ratio(float(self.weights @ np.where(self.real, real, fake)), share)


@dataclass(frozen=True, slots=True)
class Figures:
    """The results of an evaluation, in which real and fake articles weigh the same."""

    name: str
    articles: int
    auc: float
    balanced_accuracy: float
    brier: float
    calibration_error: float
    coloured: float
    coloured_right: float | None
    real_called_fake: float
    fake_right_when_rare: float | None
    """How often the verdict "fake" is right when one article in ten is fake."""

    def is_no_worse_than(self, other: Self) -> bool:
        """Compare two models. Better probabilities do not excuse calling real articles fake."""
        tolerated = max(other.real_called_fake, _TOLERATED_REAL_CALLED_FAKE)
        return self.brier <= other.brier and self.real_called_fake <= tolerated


def blended(signals: Iterable[float], tones: Floats, earned: Earned, scheme: str) -> Floats:
    """Return the score, 0 to 1, that a verdict would have from message and tone alone."""

    def feedback(signal: float, tone: float) -> float:
        if np.isnan(tone):
            return signal
        of_message, of_context = weights(scheme, earned, signal, tone)
        return (of_message * signal + of_context * tone) / (of_message + of_context)

    return np.array([(1 + value) / 2 for value in map(feedback, signals, tones)])


def figures(predictions: Predictions, method: Method) -> Figures:
    real, probability = predictions.real, predictions.probability
    called_fake = probability <= method.fake_up_to
    caught, wronged = _RARE_FAKES * called_fake[~real].mean(), float(called_fake[real].mean())
    return Figures(
        predictions.name,
        len(real),
        float(roc_auc_score(real, probability)),
        float(balanced_accuracy_score(real, probability >= 0.5)),
        float(predictions.weights @ (probability - real) ** 2),
        float(sum(weight * abs(said - found) for weight, said, found in predictions.bins())),
        *predictions.coloured(
            method.fake_up_to, method.real_from if method.real_from_wording else np.inf
        ),
        wronged,
        _ratio(caught, caught + (1 - _RARE_FAKES) * wronged),
    )


def mean_figures(name: str, rows: Sequence[Figures]) -> Figures:
    _, articles, *columns = zip(*map(astuple, rows), strict=True)
    known = ([value for value in column if value is not None] for column in columns)
    means = [fmean(values) if values else None for values in known]
    return Figures(name, sum(articles), *means)  # type: ignore[arg-type]


def _ratio(part: float, whole: float) -> float | None:
    return float(part / whole) if whole else None
