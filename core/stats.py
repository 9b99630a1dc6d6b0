"""Counts over the whole store."""

from dataclasses import dataclass
from datetime import date

from core.topics import Topic


@dataclass(frozen=True, slots=True)
class LabelCounts:
    real: int = 0
    uncertain: int = 0
    fake: int = 0
    not_enough_evidence: int = 0

    @property
    def total(self) -> int:
        return self.real + self.uncertain + self.fake + self.not_enough_evidence


@dataclass(frozen=True, slots=True)
class DayCounts:
    day: date
    verdicts: LabelCounts


@dataclass(frozen=True, slots=True)
class TopicCounts:
    topic: Topic | None
    verdicts: LabelCounts


@dataclass(frozen=True, slots=True)
class Stats:
    articles: int
    sources: int
    fact_checks: int
    votes: int
    users: int
    verdicts: LabelCounts
    by_day: tuple[DayCounts, ...]
    by_topic: tuple[TopicCounts, ...]
