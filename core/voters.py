"""The records that voters' reputations and the bridging model are computed from."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from core.votes import Choice


@dataclass(frozen=True, slots=True)
class Ballot:
    """An established voter's vote."""

    voter_id: str
    article_id: str
    choice: Choice


class Credit(StrEnum):
    """What a vote did for its voter's reputation."""

    RIGHT = "RIGHT"
    WRONG = "WRONG"
    OPEN = "OPEN"
    LATE = "LATE"
    ECHO = "ECHO"
    CONNECTED = "CONNECTED"


@dataclass(frozen=True, slots=True)
class Outcome:
    """What a review or a fact-check found, and since when anyone could have known it."""

    choice: Choice
    known_at: datetime | None


@dataclass(frozen=True, slots=True)
class CastVote:
    id: str
    voter_id: str
    choice: Choice
    at: datetime
    shown: str | None
    """The label of the verdict when it was cast."""
    connected: bool
    """Whether the voter reviewed the article, or they or a like-voting account submitted it."""
    credit: Credit


@dataclass(frozen=True, slots=True)
class VoterRecord:
    right: int
    wrong: int
    appointed: bool
    """Whether an admin established the voter."""


@dataclass(frozen=True, slots=True)
class Request:
    """An article that a user has had checked."""

    article_id: str
    count: int
    at: datetime
