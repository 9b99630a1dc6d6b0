"""Texts with a known topic, read from JSON Lines. docs/models.md describes the files."""

import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from pydantic import BaseModel

from core.errors import invalid
from core.topics import TOPICS
from ml.embedding import lead
from ml.language import ENGLISH
from ml.training.json_lines import corpus_files, corpus_name, read_rows
from ml.training.repeats import without_repeats

_SLUGS = {name: slug for slug, topic in TOPICS.items() for name in (slug, topic.name)}
_OPENING_WORDS = 40


@dataclass(frozen=True, slots=True)
class TopicText:
    corpus: str
    title: str | None
    text: str
    topic: str

    @property
    def lead(self) -> str:
        return lead(self.title, self.text)

    @property
    def lot(self) -> int:
        """An arbitrary but stable number, so that adding texts never moves one to another split."""
        return zlib.crc32(self.lead.encode())


class _Row(BaseModel):
    title: str | None = None
    text: str = ""
    language: str = ENGLISH
    topic: str | None = None


def read_topics(folder: Path) -> list[TopicText]:
    """The English texts that name their topic, from every corpus in the folder."""
    return _distinct(
        TopicText(corpus_name(path), row.title, row.text, _slug(row.topic, place))
        for path in corpus_files(folder, "with a file for each corpus")
        for place, row in _rows(path)
        if row.topic
    )


def read_one_topic(path: Path, topic: str) -> list[TopicText]:
    """The English texts of a corpus that is all about one topic."""
    slug = _slug(topic, str(path))
    texts = _distinct(TopicText(corpus_name(path), r.title, r.text, slug) for _, r in _rows(path))
    if not texts:
        raise invalid(f"{path} has no English texts. Give each line a title or a text.")
    return texts


def _distinct(texts: Iterable[TopicText]) -> list[TopicText]:
    return without_repeats(filter(_opening, texts), _opening, lambda each: each.topic)


def _opening(each: TopicText) -> tuple[str, ...]:
    return tuple((each.text.strip() or each.lead).casefold().split()[:_OPENING_WORDS])


def _slug(topic: str, place: str) -> str:
    if topic not in _SLUGS:
        raise invalid(f"{place}: {topic!r} is not a topic. Use one of: {', '.join(TOPICS)}.")
    return _SLUGS[topic]


def _rows(path: Path) -> Iterator[tuple[str, _Row]]:
    return ((place, row) for place, row in read_rows(path, _Row) if row.language == ENGLISH)
