"""What reviewers are asked to look at."""

from dataclasses import dataclass
from enum import StrEnum

from core.evidence import FactCheckMatch


class QueueKind(StrEnum):
    SOURCE = "SOURCE"
    AUTHOR = "AUTHOR"
    ARTICLE = "ARTICLE"
    MATCH = "MATCH"
    CHECKER = "CHECKER"
    REPORT = "REPORT"


@dataclass(frozen=True, slots=True)
class QueueItem:
    kind: QueueKind
    key: str
    """The domain, or the id of the author or article."""
    priority: float
    reason: str
    requests: int | None = None
    """Distinct requests, those of its rewordings included."""
    rewordings: tuple[str, ...] = ()
    """The ids of other undecided articles that make the same claim."""
    match: FactCheckMatch | None = None
    reports: tuple[str, ...] = ()
