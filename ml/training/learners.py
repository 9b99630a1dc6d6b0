"""The three learners. Each learns from the chosen rows of a table, and scores all of them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse
from sklearn.ensemble import GradientBoostingClassifier
from sklearn.feature_extraction.text import TfidfTransformer
from sklearn.linear_model import LogisticRegression
from sklearn.naive_bayes import MultinomialNB

from core.training import Learner
from ml.linear import Floats
from ml.message.features import Terms
from ml.message.scorers import Scorer, StyleScorer, TermScorer, TreeScorer, standardised
from ml.training.table import Table
from ml.training.weighting import Mask, equal_weights

# Scale style down: next to unit-length TF-IDF vectors, it would escape regularisation.
_STYLE_SCALE = 0.01


@dataclass(frozen=True, slots=True, eq=False)
class Learned:
    scorers: tuple[Scorer, ...]
    intercept: float
    scores: Floats
    """For each row, the intercept plus what the scorers give."""


def members(learner: Learner) -> list[Learner]:
    return list(_LEARNERS) if learner is Learner.BLEND else [learner]


def learn(learner: Learner, table: Table, chosen: Mask) -> Learned:
    weights = equal_weights(table.corpora[chosen], table.real[chosen].astype(str))
    return _LEARNERS[learner](table, chosen, weights)


def _logistic(table: Table, chosen: Mask, weights: Floats) -> Learned:
    centre, spread, style = _scaled_style(table, chosen)
    blocks, vocabularies = [], []
    for terms in (Terms.PAIRS, Terms.LETTERS):
        counts, rows = table.counts(terms, chosen)
        tfidf = TfidfTransformer(sublinear_tf=True).fit(counts[chosen])
        blocks.append(tfidf.transform(counts, copy=False))
        vocabularies.append((terms, rows, tfidf.idf_))
    features = sparse.hstack([*blocks, sparse.csr_matrix(_STYLE_SCALE * style)], format="csr")
    fit = LogisticRegression(solver="liblinear", dual=True, tol=0.01, random_state=0)
    fit.fit(features[chosen], table.real[chosen], sample_weight=weights)
    *of_terms, of_style = np.split(fit.coef_[0], np.cumsum([block.shape[1] for block in blocks]))
    scorers: tuple[Scorer, ...] = (
        *(TermScorer(*known, part) for known, part in zip(vocabularies, of_terms, strict=True)),
        StyleScorer(centre, spread, _STYLE_SCALE * of_style),
    )
    return Learned(scorers, float(fit.intercept_[0]), fit.decision_function(features))


def _bayes(table: Table, chosen: Mask, weights: Floats) -> Learned:
    counts, rows = table.counts(Terms.STEMS, chosen)
    fit = MultinomialNB(alpha=1).fit(counts[chosen], table.real[chosen], sample_weight=weights)
    log_ratios = fit.feature_log_prob_[1] - fit.feature_log_prob_[0]
    scores = counts @ log_ratios / np.sqrt(np.asarray(counts.sum(axis=1)).ravel() + 1)
    return Learned((TermScorer(Terms.STEMS, rows, np.ones(len(rows)), log_ratios),), 0, scores)


def _boosting(table: Table, chosen: Mask, weights: Floats) -> Learned:
    centre, spread, style = _scaled_style(table, chosen)
    fit = GradientBoostingClassifier(
        init="zero", max_features=0.3, min_samples_leaf=20, random_state=0
    ).fit(style[chosen], table.real[chosen], sample_weight=weights)
    trees = [stage[0].tree_ for stage in fit.estimators_]
    roots = np.cumsum([0, *(tree.node_count for tree in trees[:-1])])

    def children(side: str) -> Any:
        within = np.concatenate([getattr(tree, side) for tree in trees])
        starts = np.repeat(roots, [tree.node_count for tree in trees])
        return np.where(within < 0, np.arange(len(within)), starts + within)

    scorer = TreeScorer(
        centre,
        spread,
        roots,
        feature=np.concatenate([tree.feature for tree in trees]).clip(0),
        threshold=np.concatenate([tree.threshold for tree in trees]),
        left=children("children_left"),
        right=children("children_right"),
        value=fit.learning_rate * np.concatenate([tree.value.ravel() for tree in trees]),
    )
    return Learned((scorer,), 0, fit.decision_function(style))


def _scaled_style(table: Table, chosen: Mask) -> tuple[Floats, Floats, Floats]:
    roots = np.ma.masked_invalid(np.sqrt(table.style[chosen]))
    centre, spread = roots.mean(axis=0).filled(0), roots.std(axis=0).filled(0)
    spread[spread < 1e-9] = 1
    return centre, spread, standardised(table.style, centre, spread)


_LEARNERS: dict[Learner, Callable[[Table, Mask, Floats], Learned]] = {
    Learner.LOGISTIC: _logistic,
    Learner.BAYES: _bayes,
    Learner.BOOSTING: _boosting,
}
