"""What an English text is about."""

import numpy as np

from ml.linear import LinearModel
from ml.text import Passage, words

# The model learns from headlines with a short summary, and news states its subject first.
_LEAD_WORDS = 100


def topic_terms(passage: Passage) -> list[str]:
    return words(passage.title_tokens) + words(passage.body_tokens)[:_LEAD_WORDS]


def likeliest_topic(model: LinearModel, passage: Passage) -> tuple[str, float]:
    """A topic's slug and its probability."""
    scores = model.scores(topic_terms(passage))
    return model.labels[int(scores.argmax())], float(1 / np.exp(scores - scores.max()).sum())
