"""Fitting a `LinearModel` by logistic regression, on any part of a set of texts."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from sklearn.feature_extraction.text import CountVectorizer, TfidfTransformer
from sklearn.linear_model import LogisticRegression

from core.errors import invalid
from ml.linear import Floats, LinearModel
from ml.text import Passage

Mask = NDArray[np.bool_]
Names = NDArray[np.str_]


@dataclass(frozen=True, slots=True)
class Recipe:
    terms: Callable[[Passage], list[str]]
    fewest_texts: int
    """A term is kept only if this many training texts have it."""
    most_terms: int
    inverse_penalty: float


class Regression:
    """Counts terms once. Each fit takes its vocabulary and IDF from its own texts alone."""

    def __init__(self, recipe: Recipe, passages: Sequence[Passage], labels: Names) -> None:
        self._recipe = recipe
        self._labels = labels
        counter = CountVectorizer(analyzer=recipe.terms, min_df=recipe.fewest_texts, dtype=np.int32)
        try:
            self._counts = counter.fit_transform(passages)
        except ValueError as error:
            raise invalid("The texts share too few words to learn from. Add more.") from error
        self._terms = counter.get_feature_names_out()

    def fit(self, chosen: Mask, weights: Floats) -> LinearModel:
        """With two labels, the model has one column: the log odds of the later in the alphabet."""
        columns = self._commonest_terms(chosen)
        tfidf = TfidfTransformer(sublinear_tf=True)
        features = tfidf.fit_transform(self._counts[chosen][:, columns].astype(np.float64))
        learner = LogisticRegression(C=self._recipe.inverse_penalty, max_iter=1_000)
        learner.fit(features, self._labels[chosen], sample_weight=weights)
        return LinearModel(
            labels=tuple(learner.classes_[-len(learner.coef_) :].tolist()),
            rows={term: row for row, term in enumerate(self._terms[columns])},
            idf=tfidf.idf_,
            weights=learner.coef_.T,
            intercepts=learner.intercept_,
        )

    def _commonest_terms(self, chosen: Mask) -> NDArray[np.intp]:
        texts = self._counts[chosen].getnnz(axis=0)
        commonest = np.argsort(-texts, kind="stable")[: self._recipe.most_terms]
        columns = np.sort(commonest[texts[commonest] >= self._recipe.fewest_texts])
        if not len(columns):
            raise invalid("The texts share too few words to learn from. Add more.")
        return columns


def equal_weights(*groupings: Names) -> Floats:
    """Weights with a mean of 1, under which each combination of groups weighs the same."""
    _, group, sizes = np.unique(
        np.column_stack(groupings), axis=0, return_inverse=True, return_counts=True
    )
    weights: Floats = len(group) / len(sizes) / sizes[group.ravel()]
    return weights
