"""Trained scorers. Each scores an article with NumPy alone, and above zero means real."""

from dataclasses import dataclass
from itertools import repeat
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ml.linear import Floats
from ml.message.features import Features, Terms

_FURTHEST = 3


@dataclass(frozen=True, slots=True, eq=False)
class TermScorer:
    terms: Terms
    rows: dict[str, int]
    """Each known term's row in `idf` and `weights`, in that order."""
    idf: Floats
    weights: Floats

    def pushes(self, features: Features) -> Floats:
        """Each term's part of the score, in the order of the article's counts."""
        counted = features.terms[self.terms]
        rows = np.fromiter(map(self.rows.get, counted, repeat(-1)), np.intp, len(counted))
        counts, known = np.fromiter(counted.values(), np.float64, len(counted)), rows >= 0
        if self.terms is Terms.STEMS:
            # Naive Bayes grows more confident with every word. This damps the score but keeps its
            # sign.
            values = known * counts / np.sqrt(counts[known].sum() + 1)
        else:
            values = known * (1 + np.log(counts)) * self.idf[rows]
            values /= np.linalg.norm(values) or 1
        pushes: Floats = values * self.weights[rows]
        return pushes

    def score(self, features: Features) -> float:
        return float(self.pushes(features).sum())


def standardised(style: Floats, centre: Floats, spread: Floats) -> Floats:
    """Standardise the features. Roots shorten long tails, and a missing one counts as typical."""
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
    """Boosted trees over style features. All nodes share one numbering; a leaf points to itself."""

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
