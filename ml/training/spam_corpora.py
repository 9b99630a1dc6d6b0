"""Messages known to be spam or not, and news sentences that stand for ordinary comments."""

import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import regex
from pydantic import BaseModel

from core.text import normalised
from ml.language import ENGLISH
from ml.training.corpora import Corpora
from ml.training.json_lines import corpus_files, corpus_name, read_rows
from ml.training.repeats import without_repeats

_PARTS = 5
_HELD_BACK, _VALIDATION = 0, 1
_OPENING_LETTERS = 50
_MOST_ARTICLES = 300
_SENTENCES_OF_AN_ARTICLE = 3
_SENTENCE_WORDS = range(4, 61)
_SENTENCE_END = regex.compile(r"(?<=\p{Ll}{3}[.!?][\"”]?)\s+|\n")
_NOT_LETTERS = regex.compile(r"\P{L}+")


@dataclass(frozen=True, slots=True)
class Message:
    text: str
    is_spam: bool
    corpus: str
    video: str | None = None

    @property
    def opening(self) -> str:
        """A key that repeats share, even when a spam campaign varies its numbers or its ending."""
        text = normalised(self.text)
        return _NOT_LETTERS.sub("", text)[:_OPENING_LETTERS] or text

    @property
    def held_back(self) -> bool:
        return self._part == _HELD_BACK

    @property
    def validates(self) -> bool:
        return self._part == _VALIDATION

    @property
    def _part(self) -> int:
        return zlib.crc32(self.opening.encode()) % _PARTS


class _Row(BaseModel):
    text: str
    label: Literal["spam", "ham"]
    video: str | None = None


def read_messages(data: Path) -> list[Message]:
    paths = corpus_files(data / "spam", "that holds spam/ and articles/")
    return [message for path in paths for message in _messages(path)]


def read_news(data: Path) -> list[Message]:
    """A few sentences from each real English article. A checksum picks which."""
    return distinct(
        Message(sentence, False, corpus)
        for corpus, language, article in Corpora(data, _MOST_ARTICLES).articles()
        if language == ENGLISH and not article.fake
        for sentence in _some_sentences(article.text)
    )


def distinct(messages: Iterable[Message]) -> list[Message]:
    return without_repeats(messages, lambda each: each.opening, lambda each: each.is_spam)


def _some_sentences(text: str) -> list[str]:
    pieces = [piece.strip() for piece in _SENTENCE_END.split(text[:4_000])]
    sentences = [piece for piece in pieces if len(piece.split()) in _SENTENCE_WORDS]
    return sorted(sentences, key=lambda each: zlib.crc32(each.encode()))[:_SENTENCES_OF_AN_ARTICLE]


def _messages(path: Path) -> Iterator[Message]:
    corpus = corpus_name(path)
    for _, row in read_rows(path, _Row):
        yield Message(row.text, row.label == "spam", corpus, row.video)
