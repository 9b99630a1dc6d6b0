"""Work that is too slow or too wide for a request."""

from dataclasses import dataclass
from enum import StrEnum


class JobKind(StrEnum):
    """Stored in the graph, so a released value never changes."""

    SPREAD_DECISION = "spread_decision"
    SPREAD_FACT_CHECKS = "spread_fact_checks"
    SPREAD_REFERENCES = "spread_references"
    SPREAD_PUBLICATION = "spread_publication"
    SPREAD_TRUST = "spread_trust"
    SPREAD_TRUST_WIDELY = "spread_trust_widely"
    SPREAD_READERS = "spread_readers"
    SPREAD_RATINGS = "spread_ratings"
    SPREAD_REMOVAL = "spread_removal"
    SPREAD_VOTERS = "spread_voters"
    CREDIT_VOTES = "credit_votes"
    REFIT_BRIDGING = "refit_bridging"
    POLL_FEED = "poll_feed"
    MATCH_PASSAGES = "match_passages"
    FIND_STANCES = "find_stances"
    CHECK_CLAIMS = "check_claims"
    SEARCH_WEB = "search_web"
    SEARCH_FACT_CHECKS = "search_fact_checks"


@dataclass(frozen=True, slots=True)
class Job:
    id: str
    kind: JobKind
    subjects: tuple[str, ...]
    """The ids that it is about."""
    attempts: int
