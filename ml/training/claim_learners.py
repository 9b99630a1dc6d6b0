"""Fitting the claim models on named features, and choosing their thresholds."""

import warnings
from collections.abc import Mapping, Sequence
from zlib import crc32

import numpy as np
from sklearn.exceptions import ConvergenceWarning
from sklearn.feature_extraction import DictVectorizer
from sklearn.linear_model import LogisticRegression
from sklearn.neural_network import MLPClassifier
from sklearn.preprocessing import StandardScaler

from core.errors import invalid
from ml.matching.claim_models import Logistic, Network

FOLDS = 3
_NETWORKS, _UNITS = 5, 32


def fit_logistic(
    rows: Sequence[Mapping[str, float]],
    labels: Sequence[bool],
    weights: Sequence[float] | None = None,
    freedom: float = 1.0,
    standardise: bool = False,
) -> Logistic:
    """The smaller `freedom` is, the closer the weights stay to zero."""
    if len(set(labels)) < 2:
        raise invalid("There are too few examples to train the claim models. Give more data.")
    names = DictVectorizer(sparse=not standardise)
    table = names.fit_transform(rows)
    scaler = StandardScaler(with_mean=standardise, with_std=standardise).fit(table)
    model = LogisticRegression(C=freedom, max_iter=5_000)
    model.fit(scaler.transform(table), labels, sample_weight=weights)
    slopes, intercept = model.coef_[0], float(model.intercept_[0])
    if standardise:
        slopes = slopes / scaler.scale_
        intercept -= float(slopes @ scaler.mean_)
    fitted = zip(names.feature_names_, np.round(slopes, 4).tolist(), strict=True)
    return Logistic(round(intercept, 4), {name: weight for name, weight in fitted if weight})


def fit_network(
    rows: Sequence[Mapping[str, float]],
    labels: Sequence[bool],
    weights: Sequence[float],
    passes: int,
    restraint: float,
) -> Network:
    """The mean of several small networks, which is steadier than any one of them.

    The greater `restraint` is, the closer the weights stay to zero.
    """
    names = DictVectorizer(sparse=False)
    table = names.fit_transform(rows)
    scaler = StandardScaler().fit(table)
    with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
        fitted = [
            MLPClassifier(
                (_UNITS,),
                alpha=restraint,
                max_iter=passes,
                learning_rate_init=0.003,
                random_state=seed,
            ).fit(scaler.transform(table), labels, sample_weight=np.array(weights))
            for seed in range(_NETWORKS)
        ]
    inputs = np.hstack([each.coefs_[0] for each in fitted]) / scaler.scale_[:, None]
    biases = np.hstack([each.intercepts_[0] for each in fitted]) - scaler.mean_ @ inputs
    outputs = np.hstack([each.coefs_[1][:, 0] for each in fitted]) / _NETWORKS
    return Network(
        dict(zip(names.feature_names_, np.round(inputs, 5).tolist(), strict=True)),
        np.round(biases, 5).tolist(),
        np.round(outputs, 5).tolist(),
        round(float(np.mean([each.intercepts_[1][0] for each in fitted])), 5),
    )


def fold_of(group: str) -> int:
    return crc32(f"fold {group}".encode()) % FOLDS


def least_letting_through(scores: Sequence[float], share: float) -> float:
    """The threshold that about this share of the scores reach.

    It is the mean over the shares around that one, so that it does not hang on a single text.
    """
    shares = np.linspace(0.75 * share, 1.25 * share, 21)
    return round(float(np.quantile(scores, 1 - shares).mean()), 4) if scores else 0.5
