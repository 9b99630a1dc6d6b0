"""What is read from fetched pages and feeds."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from core.evidence import FactCheck
from core.submissions import Link


class TrackerKind(StrEnum):
    ANALYTICS = "ANALYTICS"
    ADS = "ADS"


@dataclass(frozen=True, slots=True)
class Tracker:
    """An account with an analytics or advertising service. Sites that share one share an owner."""

    kind: TrackerKind
    id: str


@dataclass(frozen=True, slots=True)
class WebPage:
    title: str | None
    text: str
    author: str | None
    published_at: datetime | None
    canonical: Link | None
    """Set only if it is on the page's own domain, since a link elsewhere proves nothing."""
    links: Mapping[str, int]
    """How often the article links to each other domain."""
    ad_slots: int
    trackers: tuple[Tracker, ...]
    fact_checks: tuple[FactCheck, ...]


@dataclass(frozen=True, slots=True)
class FeedEntry:
    link: Link
    title: str | None
    text: str | None
    """Plain text: the whole article, a teaser, or nothing."""
    author: str | None
    published_at: datetime | None
    updated: str = ""
    """When it was last changed, as the feed writes it."""


@dataclass(frozen=True, slots=True)
class FeedContent:
    title: str | None
    entries: tuple[FeedEntry, ...]
