"""The message signal: how much an article's wording resembles that of real reporting."""

import math
from itertools import pairwise

from ml.linear import LinearModel
from ml.text import Passage, words

FEWEST_WORDS = 50
_FEWEST_DISTINCT_WORDS = 30


def is_article(passage: Passage) -> bool:
    """Whether it is as long as what the model learns from. Repeating a line does not make it so."""
    body = words(passage.body_tokens)
    return len(body) >= FEWEST_WORDS and len(set(body)) >= _FEWEST_DISTINCT_WORDS


def message_terms(passage: Passage) -> list[str]:
    tokens = passage.title_tokens + passage.body_tokens
    return tokens + [f"{first} {second}" for first, second in pairwise(tokens)]


def message_signal(model: LinearModel, passage: Passage) -> float:
    """2p - 1, where p is the logistic function of the model's calibrated score for "real"."""
    return math.tanh(model.scores(message_terms(passage))[0] / 2)
