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
    postponed: int = 0
    forbidden: int = 0

    def __str__(self) -> str:
        return (
            f"{self.listed:,} listed, {self.added:,} added, {self.changed:,} changed, "
            f"{self.withdrawn:,} withdrawn, {self.bad:,} left out"
            + (f", {self.postponed:,} to be tried again" if self.postponed else "")
            + (f", {self.forbidden:,} forbidden by robots.txt" if self.forbidden else "")
        )


@dataclass(frozen=True, slots=True)
class Postponed:
    """An entry whose page failed for the moment. It is kept even if it leaves the feed."""

    key: str
    url: str
    since: datetime
    not_before: datetime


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
    postponed: tuple[Postponed, ...] = ()
    not_before: datetime | None = None
    """Until when its server has asked to be left alone."""


@dataclass(frozen=True, slots=True)
class StarterFeed:
    name: str
    url: str
    kind: FeedKind
    terms: str
