"""Everything that a verdict is decided from."""

from dataclasses import dataclass

from core.analysis import Reading
from core.sources import Publication
from core.verdicts import Verdict
from core.votes import Review, Tally


@dataclass(frozen=True, slots=True)
class Case:
    message: Reading
    context: Reading
    tallies: tuple[Tally, ...] = ()
    review: Review | None = None


@dataclass(frozen=True, slots=True)
class Docket:
    """A stored article's case, beside what was last made of it."""

    article_id: str
    case: Case
    topic: str | None
    readers: int
    """Requests, each client counting once an hour."""
    publications: tuple[Publication, ...]
    """Earliest first."""
    verdict: Verdict | None
