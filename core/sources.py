"""Sources, what they published, and the trust that follows."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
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
    """Exactly what the source's sums hold of this article."""


class Recent(NamedTuple):
    moment: float
    """The publication date, in seconds since 1970."""
    article_id: str
    feedback: float


@dataclass(frozen=True, slots=True)
class Coverage:
    """Running sums over a source's articles on one topic."""

    articles: int = 0
    decided: int = 0
    messages: int = 0
    message_sum: float = 0.0
    requests: int = 0
    requested_feedback: float = 0.0
    recent: tuple[Recent, ...] = ()
    """Newest first."""
