"""Everything that a verdict is decided from."""

from dataclasses import dataclass

from core.analysis import Reading
from core.evidence import Evidence, MatchKind, Support
from core.links import LinkedPages
from core.sources import Publication
from core.verdicts import Verdict
from core.votes import Review, VoteTotals


@dataclass(frozen=True, slots=True)
class SourceSignal:
    domain: str | None
    value: float | None
    explanation: str
    notes: tuple[str, ...] = ()
    """The findings of the checks that passed or failed."""
    satire: bool = False
    confirmed: float | None = None
    """The value without the articles that nobody decided, which only echo the model."""


NO_VOTES, NO_LINKS = VoteTotals(), LinkedPages()
NO_SOURCE = SourceSignal(None, None, "It is not known who published it.")


@dataclass(frozen=True, slots=True)
class VerdictInputs:
    message: Reading
    context: Reading
    vote_totals: VoteTotals = NO_VOTES
    review: Review | None = None
    evidence: tuple[Evidence, ...] = ()
    claims: tuple[Support, ...] = ()
    source: SourceSignal = NO_SOURCE
    ad_slots: int | None = None
    """Known only if the server fetched the page."""
    links: LinkedPages = NO_LINKS


@dataclass(frozen=True, slots=True)
class ArticleState:
    """A stored article's case, beside what was last made of it."""

    article_id: str
    inputs: VerdictInputs
    language: str | None
    topic: str | None
    distinct_requests: int
    """Requests, each client counting once an hour."""
    publications: tuple[Publication, ...]
    """Earliest first."""
    verdict: Verdict | None
    original: str | None = None
    """The first source to publish this article, or one that it is a copy of."""
    is_repeated: bool = False
    """Whether other articles repeat this one."""
    is_linked: bool = False
    """Whether other articles link to a page that carries this one."""

    @property
    def without_second_opinion(self) -> list[Evidence]:
        """The evidence that counts, and that an entailment model of English could overrule."""
        return [
            each
            for each in self.inputs.evidence
            if self.language == "en"
            and not each.is_read_twice
            and each.match.kind is not MatchKind.RELATED
            and each.match.decision is None
            and (each.match.kind is not MatchKind.COPY or each.match.adds_claims)
        ]
