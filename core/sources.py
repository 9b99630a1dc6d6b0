"""Sources, their publications, and the totals from which their trust is computed."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import NamedTuple


@dataclass(frozen=True, slots=True)
class Trust:
    score: float
    expertise: float | None
    goodwill: float | None
    coherence: float | None
    article_count: int
    decided_count: int


@dataclass(frozen=True, slots=True)
class Source:
    domain: str
    trust: Trust | None
    trust_by_topic: Mapping[str, Trust]
    rating: float | None = None
    satire: bool = False
    trusted: bool = False
    fact_checker: bool = False
    approved_because: str | None = None
    host: str | None = None
    """A host name under the domain that is worth checking for a borrowed name."""

    @property
    def id(self) -> str:
        return f"source_{self.domain}"


@dataclass(frozen=True, slots=True)
class Contribution:
    """What one article adds to the record of one source."""

    article_id: str
    topic: str
    at: datetime
    feedback: float
    message: float | None
    requests: int
    decided: bool


@dataclass(frozen=True, slots=True)
class Publication:
    domain: str
    at: datetime
    counted: Contribution | None
    """Exactly what this article has added to the source's totals."""
    capped: bool = False
    """Whether its submitter had already reached the limit on pages that count for this source."""
    copied_from: str | None = None
    """The source that `COPIES` now counts this as a copy from."""


class Recent(NamedTuple):
    moment: float
    """The publication date, in seconds since 1970."""
    article_id: str
    feedback: float


@dataclass(frozen=True, slots=True)
class TopicTotals:
    """Running sums over a source's articles on one topic."""

    articles: int = 0
    decided: int = 0
    decided_sum: int = 0
    """The real ones among those, less the fake ones."""
    messages: int = 0
    message_sum: float = 0.0
    requests: int = 0
    requested_feedback: float = 0.0
    recent: tuple[Recent, ...] = ()
    """Newest first."""


@dataclass(frozen=True, slots=True)
class SourceRecord:
    """What a source's trust is worked out from."""

    domain: str
    sums: dict[str, TopicTotals]
    """By topic."""
    rating: float | None
    announced: float | None
    """The trust that its last trust event reported."""
    is_current: bool = True
    """False if an earlier version of the method gave it its stored trust."""


@dataclass(frozen=True, slots=True)
class TrustEvent:
    number: int
    domain: str
    previous: float | None
    current: float | None
    by_topic: Mapping[str, float]
    article_count: int
    at: datetime


@dataclass(frozen=True, slots=True)
class TrustFilter:
    domains: frozenset[str] | None = None

    def admits(self, event: TrustEvent) -> bool:
        return self.domains is None or event.domain in self.domains


class SourceOrder(StrEnum):
    MOST_ARTICLES = "MOST_ARTICLES"
    MOST_TRUSTED = "MOST_TRUSTED"
    LEAST_TRUSTED = "LEAST_TRUSTED"


@dataclass(frozen=True, slots=True)
class SourceFilter:
    search: str | None = None
    rated: bool | None = None
    min_trust: float | None = None
    max_trust: float | None = None
    topic: str | None = None
    fact_checker: bool | None = None
