"""Everything that a verdict is decided from."""

from dataclasses import dataclass

from core.analysis import Reading
from core.evidence import Evidence, MatchKind, Support
from core.sources import Publication
from core.verdicts import Verdict
from core.votes import Review, Tally


@dataclass(frozen=True, slots=True)
class Case:
    message: Reading
    context: Reading
    tallies: tuple[Tally, ...] = ()
    review: Review | None = None
    evidence: tuple[Evidence, ...] = ()
    claims: tuple[Support, ...] = ()


@dataclass(frozen=True, slots=True)
class Docket:
    """A stored article's case, beside what was last made of it."""

    article_id: str
    case: Case
    language: str | None
    topic: str | None
    readers: int
    """Requests, each client counting once an hour."""
    publications: tuple[Publication, ...]
    """Earliest first."""
    verdict: Verdict | None

    @property
    def without_stance(self) -> list[Evidence]:
        """The evidence that an entailment model, which reads English, could say more about."""
        return [
            each
            for each in self.case.evidence
            if self.language == "en"
            and each.stance is None
            and (each.match.kind is not MatchKind.COPY or each.match.adds_claims)
        ]
