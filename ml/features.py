"""What the message model measures in an article."""

from collections import Counter
from dataclasses import dataclass
from enum import StrEnum
from itertools import pairwise
from typing import Self

from ml.lexicons import stems
from ml.linear import Floats
from ml.style import style_of
from ml.text import Passage, words

FEWEST_WORDS = 50
_FEWEST_DISTINCT_WORDS = 30


class Terms(StrEnum):
    PAIRS = "pairs"
    """Words, and pairs of neighbours."""
    STEMS = "stems"


def is_article(passage: Passage) -> bool:
    """Whether it is as long as what the model learns from. Repeating a line does not make it so."""
    body = words(passage.body_tokens)
    return len(body) >= FEWEST_WORDS and len(set(body)) >= _FEWEST_DISTINCT_WORDS


def count_terms(tokens: list[str], language: str) -> dict[Terms, Counter[str]]:
    return {
        Terms.PAIRS: Counter(tokens + [f"{first} {second}" for first, second in pairwise(tokens)]),
        Terms.STEMS: Counter(stems(words(tokens), language)),
    }


@dataclass(frozen=True, slots=True, eq=False)
class Features:
    terms: dict[Terms, Counter[str]]
    style: Floats

    @classmethod
    def of(cls, passage: Passage, language: str) -> Self:
        tokens = passage.title_tokens + passage.body_tokens
        return cls(count_terms(tokens, language), style_of(passage, language))
