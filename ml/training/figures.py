"""How well a model did on texts that it had not seen."""

from dataclasses import dataclass

import numpy as np
from sklearn.metrics import balanced_accuracy_score, f1_score, roc_auc_score

from core.method import Method
from ml.linear import Floats
from ml.training.regression import Mask, Names, equal_weights


@dataclass(frozen=True, slots=True)
class MessageFigures:
    """For one corpus, with its real and its fake articles weighing the same."""

    corpus: str
    articles: int
    auc: float
    balanced_accuracy: float
    coloured: float
    """The share whose probability is far enough from even to be called real or fake."""
    coloured_right: float | None
    real_called_fake: float
    tone_auc: float


@dataclass(frozen=True, slots=True)
class TopicFigures:
    corpus: str
    texts: int
    accuracy: float
    macro_f1: float
    mean_confidence: float


def message_figures(
    corpus: str, real: Mask, probability: Floats, tones: Floats, method: Method
) -> MessageFigures:
    weights = equal_weights(real.astype(str))
    called_fake = probability <= method.fake_up_to
    coloured = called_fake | (probability >= method.real_from)
    right = (called_fake != real)[coloured]
    return MessageFigures(
        corpus=corpus,
        articles=len(real),
        auc=float(roc_auc_score(real, probability)),
        balanced_accuracy=float(balanced_accuracy_score(real, probability >= 0.5)),
        coloured=float(np.average(coloured, weights=weights)),
        coloured_right=float(np.average(right, weights=weights[coloured])) if len(right) else None,
        real_called_fake=float(called_fake[real].mean()),
        tone_auc=float(roc_auc_score(real, tones)),
    )


def topic_figures(corpus: str, topics: Names, guesses: Names, confidence: Floats) -> TopicFigures:
    return TopicFigures(
        corpus=corpus,
        texts=len(topics),
        accuracy=float((topics == guesses).mean()),
        macro_f1=float(f1_score(topics, guesses, labels=np.unique(topics), average="macro")),
        mean_confidence=float(confidence.mean()),
    )
