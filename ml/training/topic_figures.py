"""How well the topic model does on texts that it has not seen."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from sklearn.metrics import f1_score

from ml.linear import Floats
from ml.topic import TopicModel, likeliest_topic
from ml.training.topic import Sample

_BINS = 10


@dataclass(frozen=True, slots=True)
class TopicFigures:
    texts: int
    accuracy: float
    f1: dict[str, float]
    """The F1 score of each topic that occurs in the texts."""
    mean_confidence: float
    calibration_error: float

    @property
    def macro_f1(self) -> float:
        return sum(self.f1.values()) / len(self.f1)


def measure(model: TopicModel, samples: Sequence[Sample], *, embedded: bool) -> TopicFigures:
    answers = [likeliest_topic(model, s.passage, s.meaning if embedded else None) for s in samples]
    guesses, confidence = map(np.array, zip(*answers, strict=True))
    topics = np.array([each.source.topic for each in samples])
    present = np.unique(topics).tolist()
    right = (guesses == topics).astype(np.float64)
    scores = f1_score(topics, guesses, labels=present, average=None).tolist()
    return TopicFigures(
        texts=len(samples),
        accuracy=float(right.mean()),
        f1=dict(zip(present, scores, strict=True)),
        mean_confidence=float(confidence.mean()),
        calibration_error=calibration_error(confidence, right),
    )


def calibration_error(confidence: Floats, right: Floats) -> float:
    """The gap between confidence and accuracy in each tenth of the scale, averaged over texts."""
    bins = np.minimum(confidence * _BINS, _BINS - 1).astype(np.intp)
    return float(np.abs(np.bincount(bins, weights=confidence - right)).sum() / len(right))
