"""Fact-checks, and how closely a text matches one."""

from dataclasses import dataclass
from datetime import datetime
from enum import IntEnum, StrEnum

from core.submissions import Link
from core.text import fingerprint
from core.verdicts import Label

MAX_CLAIM = 10_000

REVIEW_PREFIX = "factcheck_of_"
"""With an article's id, this makes the id under which its review is shown as a fact-check."""


class MatchKind(StrEnum):
    COPY = "COPY"
    SAME_CLAIM = "SAME_CLAIM"
    RELATED = "RELATED"


class Stance(StrEnum):
    AGREES = "AGREES"
    CONTRADICTS = "CONTRADICTS"
    NEUTRAL = "NEUTRAL"


class MatchDecision(StrEnum):
    CONFIRMED = "CONFIRMED"
    REJECTED = "REJECTED"


@dataclass(frozen=True, slots=True)
class Match:
    """How a text relates to a claim. It has a direction: a text can hold a claim and much else."""

    kind: MatchKind
    similarity: float
    """How alike the two are in meaning and wording, from 0 to 1."""
    adds_claims: bool
    """Whether the text asserts anything beyond the claim."""
    start: int
    end: int
    """`text[start:end]` is the passage that matches."""
    confidence: float | None = None
    """The probability that the text is about the claim. None where no model could read the pair."""
    covers: bool = False
    """Whether the text is surely about the claim, whatever it says of it."""
    stance: Stance | None = None
    sentence: str | None = None
    """The words that match, which may be the title."""
    decision: MatchDecision | None = None
    added: tuple[str, ...] = ()
    """The links, phone numbers and accounts that the text has and the claim has not."""
    lost: tuple[str, ...] = ()
    """Those of the claim that it has them in place of."""

    @property
    def is_certain(self) -> bool:
        """Whether the text is a copy, or a reviewer has confirmed that it makes the claim."""
        return self.kind is MatchKind.COPY or self.decision is MatchDecision.CONFIRMED

    @property
    def rank(self) -> tuple[bool, bool, float, float]:
        """Greater is better."""
        return self.is_certain, self.covers, self.confidence or 0, self.similarity

    def overlaps(self, other: "Match") -> bool:
        """Whether two matches of one text are with the same passage of it."""
        return self.start <= other.end and other.start <= self.end


@dataclass(frozen=True, slots=True)
class FactCheck:
    claim: str
    title: str | None = None
    rating: str | None = None
    """As the fact-checker wrote it."""
    label: Label | None = None
    """REAL, FAKE, or UNCERTAIN for a mixed rating. None when the rating was not understood."""
    link: Link | None = None
    publisher: str | None = None
    published_at: datetime | None = None
    external_id: str | None = None
    claimant: str | None = None
    claimed_at: datetime | None = None
    appearances: tuple[Link, ...] = ()
    """The pages on which the claim was made."""

    @property
    def id(self) -> str:
        """A corrected rating keeps the id, so it replaces the old one."""
        origin = self.link.key if self.link else self.publisher
        return f"factcheck_{fingerprint(repr((self.external_id, origin, fingerprint(self.claim))))}"


@dataclass(frozen=True, slots=True)
class Reference:
    """A passage that the operator holds to be true."""

    text: str
    title: str | None = None
    link: Link | None = None

    @property
    def id(self) -> str:
        return f"reference_{fingerprint(self.text)}"


@dataclass(frozen=True, slots=True)
class WebResult:
    link: Link
    title: str
    snippet: str

    @property
    def id(self) -> str:
        return f"web_{fingerprint(self.link.key)}"


@dataclass(frozen=True, slots=True)
class StoredFactCheck:
    id: str
    claim: str
    title: str | None
    rating: str | None
    label: Label | None
    url: str | None
    publisher: str | None
    published_at: datetime | None
    external_id: str | None
    approved: bool
    """Whether an operator or a reviewer added it or approved its publisher."""
    withdrawn: bool
    article_id: str | None = None
    """Set where this is a review of a stored article, shown as a fact-check."""
    claimant: str | None = None
    claimed_at: datetime | None = None
    appearances: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class UnknownRating:
    """A rating that was not understood, as one publisher uses it."""

    publisher: str | None
    rating: str
    count: int


@dataclass(frozen=True, slots=True)
class FactCheckMatch:
    fact_check_id: str
    match: Match
    label: Label | None = None
    disagreeing: tuple[str, ...] = ()
    """The ids of other fact-checks of the same passage that found otherwise."""


class Tier(IntEnum):
    """Kinds of evidence, the best first."""

    CHECKED = 1
    CROWD = 2
    TRUSTED = 3
    WEB = 4


@dataclass(frozen=True, slots=True)
class Evidence:
    """Something that an article matches, and what is known of it."""

    id: str
    tier: Tier
    outcome: float
    """From -1 (false) to 1 (credible)."""
    match: Match
    quote: str
    """Its claim or title."""
    url: str | None
    publisher: str | None = None
    rating: str | None = None
    """Only a fact-check has one."""
    known_at: datetime | None = None
    """When it was published or reviewed."""
    is_read_twice: bool = False
    """Whether the entailment model of the `transformers` extra has read the pair."""


class Support(StrEnum):
    SUPPORTED = "SUPPORTED"
    REFUTED = "REFUTED"
    UNSETTLED = "UNSETTLED"


@dataclass(frozen=True, slots=True)
class CheckedClaim:
    """A sentence of an article, and the reference that bears on it most."""

    text: str
    start: int
    end: int
    support: Support
    reference_id: str | None


@dataclass(frozen=True, slots=True)
class StoredReference:
    text: str
    title: str | None
    url: str | None


@dataclass(frozen=True, slots=True)
class FactCheckFilter:
    words: str | None = None
    labels: tuple[Label, ...] | None = None
    domain: str | None = None
    approved: bool | None = None
    withdrawn: bool = False
