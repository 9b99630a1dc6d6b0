"""Stored articles, and the ways to list them."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from hashlib import sha256

from core.analysis import Tone
from core.evidence import MatchKind
from core.submissions import Link
from core.text import fingerprint
from core.verdicts import Basis, Label, Status, Verdict

_IDS: dict[bytes, str] = {}
_IDS_REMEMBERED = 10_000


def article_id(text: str) -> str:
    """A forwarded text comes again letter for letter, and normalising it is slow."""
    exact = sha256(text.encode(errors="surrogatepass")).digest()
    if (found := _IDS.get(exact)) is None:
        if len(_IDS) >= _IDS_REMEMBERED:
            _IDS.clear()
        found = _IDS[exact] = f"article_{fingerprint(text)}"
    return found


@dataclass(frozen=True, slots=True)
class Article:
    """All of an article but its text, which can be long and is read when it is asked for."""

    id: str
    title: str | None
    author: str | None
    url: str | None
    claimed_url: str | None
    domain: str | None
    language: str | None
    topic: str | None
    topic_confidence: float | None
    tone: Tone | None
    model_version: str
    published_at: datetime | None
    submitted_at: datetime
    request_count: int
    verdict: Verdict


@dataclass(frozen=True, slots=True)
class Neighbour:
    article_id: str
    similarity: float
    kind: MatchKind


class ArticleOrder(StrEnum):
    NEWEST = "NEWEST"
    MOST_REQUESTED = "MOST_REQUESTED"
    TRENDING = "TRENDING"
    VERIFIED_FIRST = "VERIFIED_FIRST"


@dataclass(frozen=True, slots=True)
class ArticleFilter:
    words: str | None = None
    link: Link | None = None
    labels: tuple[Label, ...] | None = None
    domain: str | None = None
    topic: str | None = None
    language: str | None = None
    since: datetime | None = None
    until: datetime | None = None
    bases: tuple[Basis, ...] | None = None
    statuses: tuple[Status, ...] | None = None
