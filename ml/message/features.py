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
_RUN = 4
_SPELLED_CHARACTERS = 4_000


class Terms(StrEnum):
    PAIRS = "pairs"
    """Words, and pairs of neighbours."""
    LETTERS = "letters"
    """Runs of characters, case and punctuation kept."""
    STEMS = "stems"


def is_article(passage: Passage) -> bool:
    """Whether it is as long as what the model learns from. Repeating a line does not make it so."""
    body = words(passage.body_tokens)
    return len(body) >= FEWEST_WORDS and len(set(body)) >= _FEWEST_DISTINCT_WORDS


def terms_of(terms: Terms, passage: Passage, language: str) -> list[str]:
    if terms is Terms.LETTERS:
        text = f"{passage.title} {passage.body[:_SPELLED_CHARACTERS]}"
        return letter_runs(text.replace("’", "'").replace("“", '"').replace("”", '"'))
    tokens = passage.title_tokens + passage.body_tokens
    if terms is Terms.STEMS:
        return stems(words(tokens), language)
    return tokens + [f"{first} {second}" for first, second in pairwise(tokens)]


def letter_runs(text: str) -> list[str]:
    return [text[at : at + _RUN] for at in range(len(text) - _RUN + 1)]


class TermCounts(dict[Terms, Counter[str]]):
    """Each kind is counted when it is first asked for, since few models read them all."""

    def __init__(self, passage: Passage, language: str) -> None:
        self._passage, self._language = passage, language

    def __missing__(self, terms: Terms) -> Counter[str]:
        return self.setdefault(terms, Counter(terms_of(terms, self._passage, self._language)))


@dataclass(frozen=True, slots=True, eq=False)
class Features:
    terms: TermCounts
    style: Floats

    @classmethod
    def of(cls, passage: Passage, language: str) -> Self:
        return cls(TermCounts(passage, language), style_of(passage, language))
