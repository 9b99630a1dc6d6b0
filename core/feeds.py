"""Addresses that are polled for articles, fact-checks or ratings."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from core.submissions import Link
from core.text import fingerprint


class FeedKind(StrEnum):
    ARTICLES = "ARTICLES"
    FACT_CHECKS = "FACT_CHECKS"
    SOURCES = "SOURCES"


def feed_id(link: Link) -> str:
    return f"feed_{fingerprint(link.key)}"


@dataclass(slots=True)
class FeedCounts:
    """Of the last poll that found something new."""

    listed: int = 0
    added: int = 0
    changed: int = 0
    withdrawn: int = 0
    bad: int = 0

    def __str__(self) -> str:
        return (
            f"{self.listed:,} listed, {self.added:,} added, {self.changed:,} changed, "
            f"{self.withdrawn:,} withdrawn, {self.bad:,} left out"
        )


@dataclass(frozen=True, slots=True)
class Feed:
    id: str
    url: str
    kind: FeedKind
    title: str | None = None
    rating: float | None = None
    """What the sites of a list are rated, if the list gives no ratings."""
    polled_at: datetime | None = None
    succeeded_at: datetime | None = None
    error: str | None = None
    """Why the last poll failed."""
    counts: FeedCounts | None = None
    etag: str | None = None
    modified: str | None = None
    seen: frozenset[str] = frozenset()
    """The keys of the entries that have been dealt with and are still in the feed."""
    ends_in_a_line: bool = False
    """Whether the last whole download ended with a line break."""
    shrunk_at: datetime | None = None
    """Since when most of the list has been missing."""


@dataclass(frozen=True, slots=True)
class StarterFeed:
    name: str
    url: str
    kind: FeedKind
    terms: str
