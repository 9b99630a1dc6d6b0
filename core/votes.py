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
    choice: Choice
    comment: str | None
    cast_at: datetime


@dataclass(frozen=True, slots=True)
class Tally:
    """The votes for one choice on one article."""

    choice: Choice
    count: int
    unproven: int
    """How many of them come from accounts that are not established."""
    established_weight: float
    latest: datetime


@dataclass(frozen=True, slots=True)
class Review:
    choice: Choice
    explanation: str
    imported: bool
    at: datetime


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
