"""Ratings of sources, and the checks that are made of a source apart from its articles."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum


@dataclass(frozen=True, slots=True)
class Rating:
    domain: str
    scope: str | None
    """For a part of a site, the `Link.key` of that subdomain or path. None rates the whole."""
    value: float | None
    """From 0 to 1. None where a list only names a kind of site."""
    satire: bool = False


class Resemblance(StrEnum):
    CONFUSABLE = "CONFUSABLE"
    TYPO = "TYPO"
    OTHER_ENDING = "OTHER_ENDING"
    ADDED_WORD = "ADDED_WORD"
    SUBDOMAIN = "SUBDOMAIN"


@dataclass(frozen=True, slots=True)
class Imitation:
    domain: str
    """The site that is imitated."""
    how: Resemblance


@dataclass(frozen=True, slots=True)
class Sighting:
    """A network in which DNS has placed a site."""

    network: str
    first: datetime
    last: datetime


@dataclass(frozen=True, slots=True)
class Inspection:
    """The facts that the checks are made from, for a source or for one of its articles."""

    domain: str
    rating: float | None = None
    satire: bool = False
    imitation: Imitation | None = None
    sightings: tuple[Sighting, ...] = ()
    headline_on: str | None = None
    """A trusted site that carries the same headline."""
    author_rating: float | None = None
    reviewed_real: int = 0
    reviewed_fake: int = 0


class CheckKind(StrEnum):
    RATED = "RATED"
    LOOK_ALIKE = "LOOK_ALIKE"
    ADDRESS = "ADDRESS"
    HEADLINE = "HEADLINE"
    AUTHOR = "AUTHOR"
    CONTENT = "CONTENT"


class CheckResult(StrEnum):
    PASSED = "PASSED"
    FAILED = "FAILED"
    UNKNOWN = "UNKNOWN"


@dataclass(frozen=True, slots=True)
class Check:
    kind: CheckKind
    result: CheckResult
    explanation: str


@dataclass(frozen=True, slots=True)
class StoredRating:
    origin: str
    scope: str | None
    value: float | None
    satire: bool
    explanation: str | None
    at: datetime


@dataclass(frozen=True, slots=True)
class Author:
    id: str
    name: str
    domain: str
    rating: float | None
    article_count: int
