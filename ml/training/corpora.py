"""Labelled examples, read from a data folder. docs/models.md describes its layout."""

import gzip
import zlib
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from pydantic import BaseModel, ValidationError

from core.errors import invalid
from core.topics import TOPICS
from ml.language import ENGLISH
from ml.features import is_article
from ml.text import Passage

# Corpora that share publishers or rows. Testing on one after training on another would flatter.
_FAMILIES = {"kaggle": "isot", "mcintire": "isot", "welfake": "isot", "gossipcop": "celebrity"}
_SLUGS = {name: slug for slug, topic in TOPICS.items() for name in (slug, topic.name)}
_OPENING_TOKENS = 40


@dataclass(frozen=True, slots=True)
class Example:
    corpus: str
    passage: Passage
    label: str

    @property
    def family(self) -> str:
        return _FAMILIES.get(self.corpus, self.corpus)


class _Row(BaseModel):
    title: str | None = None
    text: str = ""
    language: str = ENGLISH
    label: Literal["real", "fake"] | None = None
    topic: str | None = None


def read_articles(data: Path) -> list[Example]:
    """The English articles that are long enough to be judged."""
    examples = (
        Example(corpus, Passage.of(row.title, row.text), row.label)
        for corpus, row in _rows(data / "articles")
        if row.label and row.language == ENGLISH
    )
    return _distinct([example for example in examples if is_article(example.passage)])


def read_topics(data: Path) -> list[Example]:
    examples = [
        Example(corpus, Passage.of(row.title, row.text), _slug(row.topic, corpus))
        for corpus, row in _rows(data / "topics")
        if row.topic and row.language == ENGLISH
    ]
    return _distinct(examples)


def _distinct(examples: list[Example]) -> list[Example]:
    """One of those that open alike, so that none is tested after training; none if labels clash."""
    alike = defaultdict(list)
    for example in examples:
        tokens = example.passage.body_tokens or example.passage.title_tokens
        alike[tuple(tokens[:_OPENING_TOKENS])].append(example)
    return [group[0] for group in alike.values() if len({each.label for each in group}) == 1]


def _slug(topic: str, corpus: str) -> str:
    if topic not in _SLUGS:
        raise invalid(f"{corpus} has the topic {topic!r}. Use one of: {', '.join(TOPICS)}.")
    return _SLUGS[topic]


def _rows(folder: Path) -> Iterator[tuple[str, _Row]]:
    paths = sorted([*folder.glob("*.jsonl"), *folder.glob("*.jsonl.gz")])
    if not paths:
        raise invalid(
            f"{folder} has no .jsonl or .jsonl.gz files. "
            "Give --data a folder that holds articles/ and topics/, with a file for each corpus."
        )
    for path in paths:
        corpus = path.name.removesuffix(".gz").removesuffix(".jsonl")
        for number, line in enumerate(_lines(path), start=1):
            if line.strip():
                yield corpus, _parsed(line, f"{path}, line {number}")


def _lines(path: Path) -> Iterator[str]:
    opener = gzip.open if path.suffix == ".gz" else open
    try:
        with opener(path, "rt", encoding="utf-8-sig") as file:
            yield from file
    except (OSError, EOFError, UnicodeDecodeError, zlib.error) as error:
        raise invalid(f"{path} cannot be read ({error}). Save it as UTF-8 JSON Lines.") from error


def _parsed(line: str, place: str) -> _Row:
    try:
        return _Row.model_validate_json(line)
    except ValidationError as error:
        problem = error.errors()[0]
        where = ", ".join((place, *map(str, problem["loc"])))
        raise invalid(f"{where}: {problem['msg']}. Correct or remove that line.") from error
