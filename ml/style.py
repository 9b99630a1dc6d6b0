"""Measures the style features of Marche et al.: how a text is written, whatever its subject."""

import math
import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np

from ml.language import ENGLISH
from ml.lexicons import abusive_words, english_words
from ml.linear import Floats
from ml.text import Passage, words

_WRITTEN_WORD = re.compile(r"[^\W\d_]+|\d+|[!?]")
_SENTENCE_END = re.compile(r"[.!?][\"'”’]? ")
_PUNCTUATION = re.compile(r"[,;:()–—]")
_QUOTATION_MARK = re.compile(r"[\"“”]")
# Word variety falls with length, so it is measured over a fixed length that all articles reach.
_STRETCH = 50
_ADDRESSING = frozenset(("you", "your", "yourself", "anda", "kamu", "kalian"))


@dataclass(frozen=True, slots=True)
class _Text:
    passage: Passage
    words: list[str]
    title_words: list[str]

    @classmethod
    def of(cls, passage: Passage) -> Self:
        return cls(passage, words(passage.body_tokens), words(passage.title_tokens))

    def per_word(self, count: int) -> float:
        return count / max(len(self.words), 1)

    def marks(self, pattern: re.Pattern[str]) -> float:
        return self.per_word(len(pattern.findall(self.passage.body)))


@dataclass(frozen=True, slots=True)
class Feature:
    name: str
    description: str
    measure: Callable[[_Text], float] | None = None
    counts: Callable[[str], bool] | None = None
    """Replaces `measure`: the feature is the share of words that pass, which can be highlighted."""
    of_title: bool = False
    english_only: bool = False


def _sentence_length(text: _Text) -> float:
    return len(text.words) / (len(_SENTENCE_END.findall(text.passage.body)) + 1)


def _variety(text: _Text) -> float:
    starts = range(0, max(len(text.words) - _STRETCH, 0) + 1, _STRETCH)
    return sum(len(set(text.words[at : at + _STRETCH])) for at in starts) / len(starts) / _STRETCH


def _repetition(text: _Text) -> float:
    runs = list(zip(text.words, text.words[1:], text.words[2:], strict=False))
    return text.per_word(len(runs) - len(set(runs)))


def _overlap(text: _Text) -> float:
    return len(set(text.title_words) & set(text.words)) / len(set(text.title_words))


def _is_shouted(word: str) -> bool:
    # Shorter words in capitals are mostly initials.
    return len(word) > 3 and word.isupper()


def _is_unknown(word: str) -> bool:
    # A word with a capital is mostly a name.
    return word.islower() and word not in english_words()


FEATURES = (
    Feature("characters", "Length in characters", lambda text: len(text.passage.body)),
    Feature("words", "Length in words", lambda text: len(text.words)),
    Feature("sentence_length", "Words in a sentence", _sentence_length),
    Feature("punctuation", "Marks within sentences, per word", lambda t: t.marks(_PUNCTUATION)),
    Feature("quotations", "Quotation marks, per word", lambda t: t.marks(_QUOTATION_MARK)),
    Feature("variety", f"Share of different words in each {_STRETCH}", _variety),
    Feature("repetition", "Repeated runs of three words, per word", _repetition),
    Feature("word_length", "Letters in a word", lambda t: t.per_word(sum(map(len, t.words)))),
    Feature("long_words", "Share of words of nine letters or more", counts=lambda w: len(w) > 8),
    Feature(
        "abusive_words",
        "Share of words on a list of profanity",
        counts=lambda word: word.lower() in abusive_words(),
        english_only=True,
    ),
    Feature("unknown_words", "Share of unknown words", counts=_is_unknown, english_only=True),
    Feature("capitals", "Share of words in capitals", counts=_is_shouted),
    Feature("exclamations", "Exclamation marks, per word", counts="!".__eq__),
    Feature("questions", "Question marks, per word", counts="?".__eq__),
    Feature("numbers", "Numbers, per word", counts=str.isdecimal),
    Feature(
        "addressing",
        "Share of words that address the reader",
        counts=lambda word: word.lower() in _ADDRESSING,
    ),
    Feature("title_words", "Words in the title", lambda t: len(t.title_words), of_title=True),
    Feature("title_capitals", "Share of the title in capitals", counts=_is_shouted, of_title=True),
    Feature(
        "title_marks",
        "Exclamation and question marks in the title, per word",
        counts=lambda word: word in ("!", "?"),
        of_title=True,
    ),
    Feature("title_overlap", "Share of the title's words in the text", _overlap, of_title=True),
)


def style_of(passage: Passage, language: str) -> Floats:
    """A value for each feature, or NaN where it does not apply, as to a missing title."""
    text = _Text.of(passage)
    title, body = (Counter(_WRITTEN_WORD.findall(each)) for each in (passage.title, passage.body))

    def value(feature: Feature) -> float:
        untitled = feature.of_title and not text.title_words
        if untitled or (feature.english_only and language != ENGLISH):
            return math.nan
        if feature.measure:
            return feature.measure(text)
        written = title if feature.of_title else body
        return sum(written[word] for word in filter(feature.counts, written)) / max(
            written.total(), 1
        )

    return np.array([value(feature) for feature in FEATURES])
