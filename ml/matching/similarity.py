"""One score from meaning and shared wording. The weights were fitted on checkthat-train."""

from collections.abc import Set
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Self

from ml.matching.cues import GRAMMAR
from ml.matching.spelling import stem

_MEANING, _LETTERS, _PAIRS = 0.55, 0.23, 0.22
_PIECE = 4
_WORD_RANK = 0.12
# Below about this BM25 score the best candidate shares only a word or two, which tells little.
_TELLING_RELEVANCE = 10.0


@dataclass(frozen=True, slots=True)
class Wording:
    pieces: frozenset[str]
    """Runs of letters, which find a name inside a hashtag or a misspelling."""
    pairs: frozenset[tuple[str, str]]

    @classmethod
    def of(cls, words: tuple[str, ...]) -> Self:
        telling = [word for word in words if word not in GRAMMAR]
        pieces = frozenset[str]().union(*map(_pieces, telling))
        return cls(pieces, frozenset(pairwise(map(stem, telling))))


@lru_cache(maxsize=10_000)
def _pieces(word: str) -> tuple[str, ...]:
    padded = f" {word} "
    return tuple(padded[at : at + _PIECE] for at in range(max(1, len(padded) - _PIECE + 1)))


def similarity(ours: Wording, theirs: Wording, cosine: float) -> float:
    fused = (
        _MEANING * cosine
        + _LETTERS * overlap(ours.pieces, theirs.pieces)
        + _PAIRS * overlap(ours.pairs, theirs.pairs)
    )
    return max(0.0, min(1.0, fused))


def in_a_search(score: float, relevance: float, best_relevance: float) -> float:
    """Lowered as far as a rival has rarer words in common, which only the full-text index knows."""
    behind = (best_relevance - relevance) / max(best_relevance, _TELLING_RELEVANCE)
    return score - _WORD_RANK * behind


def overlap(one: Set[object], other: Set[object]) -> float:
    return len(one & other) / float(max(1, len(one) * len(other)) ** 0.5)
