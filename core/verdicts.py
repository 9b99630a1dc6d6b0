"""A verdict, and the events that announce one."""

from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum


class Label(StrEnum):
    REAL = "REAL"
    UNCERTAIN = "UNCERTAIN"
    FAKE = "FAKE"
    NOT_ENOUGH_EVIDENCE = "NOT_ENOUGH_EVIDENCE"


class Basis(StrEnum):
    REVIEW = "REVIEW"
    FACT_CHECK = "FACT_CHECK"
    CROWD = "CROWD"
    MODEL = "MODEL"
    NONE = "NONE"


class Status(StrEnum):
    VERIFIED = "VERIFIED"
    CLAIM = "CLAIM"
    FAKE = "FAKE"


class Band(StrEnum):
    INFORMATION = "INFORMATION"
    MISINFORMATION = "MISINFORMATION"
    DISINFORMATION = "DISINFORMATION"


class SignalKind(StrEnum):
    MESSAGE = "MESSAGE"
    FACTS = "FACTS"
    CONTEXT = "CONTEXT"
    SOURCE = "SOURCE"
    CROWD = "CROWD"


@dataclass(frozen=True, slots=True)
class Signal:
    kind: SignalKind
    value: float | None
    weight: float
    explanation: str


@dataclass(frozen=True, slots=True)
class Verdict:
    label: Label
    score: float | None
    basis: Basis
    status: Status
    feedback: float | None
    band: Band | None
    signals: tuple[Signal, ...]
    """One of each kind, in the order of `SignalKind`."""
    reasons: tuple[str, ...]
    method_version: str
    decided_at: datetime = field(compare=False)
    disputed: bool = False

    @property
    def decision(self) -> tuple[Basis, Label] | None:
        """A review's or the crowd's decision, which makes the article evidence for others."""
        return (self.basis, self.label) if self.basis in (Basis.REVIEW, Basis.CROWD) else None


class Cause(StrEnum):
    SUBMITTED = "submitted"
    IMPORTED = "imported"
    ATTRIBUTED = "attributed"
    REQUESTED = "requested"
    VOTE = "vote"
    VOTE_RETRACTED = "vote_retracted"
    REVIEW = "review"
    REVIEW_WITHDRAWN = "review_withdrawn"
    FEED = "feed"
    SOURCE = "source"
    VOTERS = "voters"
    REMOVED = "removed"
    EVIDENCE = "evidence"
    MATCH_DECIDED = "match_decided"
    RESCORED = "rescored"


@dataclass(frozen=True, slots=True)
class VerdictEvent:
    number: int
    article_id: str
    domains: tuple[str, ...]
    topic: str | None
    previous: Verdict | None
    current: Verdict
    cause: str

    @property
    def at(self) -> datetime:
        return self.current.decided_at

    @property
    def label_changed(self) -> bool:
        return self.previous is None or self.previous.label != self.current.label


@dataclass(frozen=True, slots=True)
class EventFilter:
    """Which events are wanted. An event must match every field that is set."""

    article_ids: frozenset[str] | None = None
    domains: frozenset[str] | None = None
    topics: frozenset[str] | None = None
    label_changes_only: bool = False

    def admits(self, event: VerdictEvent) -> bool:
        return (
            (self.article_ids is None or event.article_id in self.article_ids)
            and (self.domains is None or not self.domains.isdisjoint(event.domains))
            and (self.topics is None or event.topic in self.topics)
            and (event.label_changed or not self.label_changes_only)
        )
