"""Fact-checks, and how closely a text matches one."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from core.submissions import Link
from core.text import fingerprint
from core.verdicts import Label

MAX_CLAIM = 10_000


class MatchKind(StrEnum):
    COPY = "COPY"
    SAME_CLAIM = "SAME_CLAIM"
    RELATED = "RELATED"


class Stance(StrEnum):
    AGREES = "AGREES"
    CONTRADICTS = "CONTRADICTS"
    NEUTRAL = "NEUTRAL"


@dataclass(frozen=True, slots=True)
class Match:
    """How a text stands to a claim. It has a direction: a text can hold a claim and much else."""

    kind: MatchKind
    similarity: float
    """From 0 to 1, and comparable between matches, so that it orders them."""
    adds_claims: bool
    """Whether the text asserts anything beyond the claim."""
    start: int
    end: int
    """`text[start:end]` is the passage that matches."""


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
