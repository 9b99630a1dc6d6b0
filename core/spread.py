"""How a claim spread: where it was published, and when people asked about it."""

from dataclasses import dataclass
from datetime import date, datetime


@dataclass(frozen=True, slots=True)
class Carried:
    """One address, or one source without an address, that carried an article."""

    article_id: str
    domain: str
    url: str | None
    at: datetime


@dataclass(frozen=True, slots=True)
class RequestDay:
    day: date
    requests: int
    distinct: int


@dataclass(frozen=True, slots=True)
class Growth:
    article_id: str
    now: int
    before: int
