"""Votes, reviews and what they add up to."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum


class Choice(StrEnum):
    REAL = "REAL"
    FAKE = "FAKE"
    UNCERTAIN = "UNCERTAIN"

    @property
    def sign(self) -> int:
        return {Choice.REAL: 1, Choice.FAKE: -1, Choice.UNCERTAIN: 0}[self]


@dataclass(frozen=True, slots=True)
class Vote:
    id: str
    user_id: str
    article_id: str
    choice: Choice
    comment: str | None
    cast_at: datetime


@dataclass(frozen=True, slots=True)
class Tally:
    """The votes for one choice on one article."""

    choice: Choice
    count: int
    established: int
    appointed: int
    """How many of the established voters an admin established."""
    established_weight: float
    unproven_weight: float
    """The weight of voters who are not established, before the cap on their total."""
    latest: datetime


@dataclass(frozen=True, slots=True)
class VoteTotals:
    """The votes on one article."""

    tallies: tuple[Tally, ...] = ()
    bridged: float | None = None
    """The article's value in the bridging model, if that could fit it."""
    awaiting_fit: bool = False


class CrowdState(StrEnum):
    GATHERING = "GATHERING"
    DECIDED = "DECIDED"
    DISPUTED = "DISPUTED"


@dataclass(frozen=True, slots=True)
class Review:
    choice: Choice
    explanation: str
    imported: bool
    at: datetime
    user_id: str | None = None


@dataclass(frozen=True, slots=True)
class VoteShare:
    choice: Choice
    count: int
    percent: float


@dataclass(frozen=True, slots=True)
class Consensus:
    total: int
    shares: tuple[VoteShare, ...]
    dominant: Choice | None
    weighted: float | None
    state: CrowdState
    missing: str | None
