"""What reviewers are asked to look at."""

from dataclasses import dataclass
from enum import StrEnum


class QueueKind(StrEnum):
    SOURCE = "SOURCE"
    AUTHOR = "AUTHOR"
    ARTICLE = "ARTICLE"


@dataclass(frozen=True, slots=True)
class QueueItem:
    kind: QueueKind
    key: str
    """The domain, or the id of the author or article."""
    priority: float
    reason: str
