"""Background jobs: work that is too slow, or touches too much, to do during a request."""

from dataclasses import dataclass
from enum import StrEnum


class JobKind(StrEnum):
    """Stored in the graph, so a released value never changes."""

    REJUDGE_AFTER_DECISION = "spread_decision"
    REJUDGE_AFTER_FACT_CHECK = "spread_fact_checks"
    REJUDGE_AFTER_REFERENCE = "spread_references"
    REJUDGE_AFTER_PUBLICATION = "spread_publication"
    REJUDGE_AFTER_TRUST_CHANGE = "spread_trust"
    REJUDGE_LARGE_SOURCE = "spread_trust_widely"
    REJUDGE_AFTER_REQUESTS = "spread_readers"
    REJUDGE_AFTER_RATING = "spread_ratings"
    REJUDGE_AFTER_REMOVAL = "spread_removal"
    REJUDGE_AFTER_VOTER_CHANGE = "spread_voters"
    CREDIT_VOTES = "credit_votes"
    REFIT_BRIDGING = "refit_bridging"
    REFRESH_KEYS = "refresh_keys"
    IMPORT_FILE = "import_file"
    POLL_FEED = "poll_feed"
    POLL_LIST = "poll_list"
    EMBED_FACT_CHECKS = "embed_fact_checks"
    APPLY_APPEARANCES = "apply_appearances"
    REJUDGE_AFTER_RULING = "rejudge_after_ruling"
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
    """The ids of the things that the job works on."""
    attempts: int
