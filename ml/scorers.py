"""What the learners leave behind. Each scores an article with NumPy alone; above zero is real."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ml.features import Features, Terms
from ml.linear import Floats

_FURTHEST = 3


@dataclass(frozen=True, slots=True, eq=False)
class TermScorer:
    terms: Terms
    rows: dict[str, int]
    """Each known term's row in `idf` and `weights`, in that order."""
    idf: Floats
    weights: Floats

    def pushes(self, features: Features) -> tuple[list[str], Floats]:
        """The known terms of an article, and each one's part of its score."""
        counted = features.terms[self.terms]
        known = [term for term in counted if term in self.rows]
        rows = [self.rows[term] for term in known]
        counts = np.array([counted[term] for term in known], dtype=np.float64)
        if self.terms is Terms.STEMS:
            # Naive Bayes grows surer with every word. This keeps its sign and tempers that.
            return known, counts * self.weights[rows] / np.sqrt(counts.sum() + 1)
        values = (1 + np.log(counts)) * self.idf[rows]
        return known, values * self.weights[rows] / (np.linalg.norm(values) or 1)

    def score(self, features: Features) -> float:
        return float(self.pushes(features)[1].sum())


def standardised(style: Floats, centre: Floats, spread: Floats) -> Floats:
    """Roots tame the long tails of rates. A feature that does not apply counts as typical."""
    return np.nan_to_num(np.clip((np.sqrt(style) - centre) / spread, -_FURTHEST, _FURTHEST))


@dataclass(frozen=True, slots=True, eq=False)
class StyleScorer:
    centre: Floats
    spread: Floats
    weights: Floats

    def score(self, features: Features) -> float:
        return float(standardised(features.style, self.centre, self.spread) @ self.weights)


@dataclass(frozen=True, slots=True, eq=False)
class TreeScorer:
    """Boosted trees over style, their nodes numbered through. A leaf is its own child."""

    centre: Floats
    spread: Floats
    roots: NDArray[Any]
    feature: NDArray[Any]
    threshold: Floats
    left: NDArray[Any]
    right: NDArray[Any]
    value: Floats

    def score(self, features: Features) -> float:
        # scikit-learn grows trees in single precision.
        style = standardised(features.style, self.centre, self.spread).astype(np.float32)
        nodes = self.roots
        while (self.left[nodes] != nodes).any():
            goes_left = style[self.feature[nodes]] <= self.threshold[nodes]
            nodes = np.where(goes_left, self.left[nodes], self.right[nodes])
        return float(self.value[nodes].sum())


Scorer = TermScorer | StyleScorer | TreeScorer
