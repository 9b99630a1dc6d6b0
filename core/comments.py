"""The discussion under an article."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from core.articles import Article


class CommentState(StrEnum):
    VISIBLE = "VISIBLE"
    CHALLENGED = "CHALLENGED"
    HELD = "HELD"
    REMOVED = "REMOVED"


class CommentDecision(StrEnum):
    APPROVE = "APPROVE"
    SPAM = "SPAM"
    REMOVE = "REMOVE"


@dataclass(frozen=True, slots=True)
class Comment:
    id: str
    article_id: str
    user_id: str
    text: str
    state: CommentState
    posted_at: datetime
    spam_probability: float
    number: int = 0
    """Its place in the log of delivered comments."""


@dataclass(frozen=True, slots=True)
class CommentFilter:
    article_id: str

    def admits(self, comment: Comment) -> bool:
        return comment.article_id == self.article_id


@dataclass(frozen=True, slots=True)
class QueuedComment:
    comment: Comment
    reports: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Challenge:
    comment_id: str
    altcha: Mapping[str, object]
    expires_at: datetime


@dataclass(frozen=True, slots=True)
class Posted:
    """The result of posting a comment, and of the vote that may have come with it."""

    comment: Comment | None
    challenge: Challenge | None = None
    article: Article | None = None
