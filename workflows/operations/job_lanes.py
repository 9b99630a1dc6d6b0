"""Which function runs each kind of job, and in which lane.

A lane runs one job at a time. Slow kinds have lanes of their own, so they hold up no others.
"""

from collections.abc import Awaitable, Callable, Mapping, Sequence

from core.jobs import JobKind
from core.settings import Settings
from graph.runtime import jobs
from graph.runtime.store import Transaction
from graph.sources import sources
from workflows.articles import checked_addresses, request_counts
from workflows.evidence import (
    match_fact_checks,
    outside_search,
    references,
    rejudge,
    second_opinions,
)
from workflows.evidence.embedding_later import embed_fact_checks
from workflows.feeds.polling import poll
from workflows.operations import file_imports, refresh_keys
from workflows.readers import bridging, moderation, reputation
from workflows.runtime.row_batches import BATCH_ROWS
from workflows.runtime.services import Services
from workflows.sources.rejudge import after_rating, after_trust_change, outdated_articles

Handler = Callable[[Services, Sequence[str]], Awaitable[float | None]]
"""Takes a job's subjects. If it returns a number, the job runs again after so many seconds."""

Lane = Mapping[JobKind, Handler]

_LARGE_SOURCE_FROM = 500
_ARTICLES_A_SECOND = 100


def _throttled(handler: Handler, at_once: int = BATCH_ROWS) -> Handler:
    """The handler, pausing after every few subjects while the server is answering requests."""

    async def run(services: Services, subjects: Sequence[str]) -> None:
        for start in range(0, len(subjects), at_once):
            async with services.throttle.giving_way():
                await handler(services, subjects[start : start + at_once])

    return run


def _one_by_one(kind: JobKind, handler: Handler) -> Lane:
    """A job for each subject, so that none is done twice and a bad one holds up no other."""

    async def run(services: Services, subjects: Sequence[str]) -> float | None:
        if len(subjects) == 1:
            return await handler(services, subjects)

        async def split(tx: Transaction) -> None:
            for subject in subjects:
                await jobs.enqueue(tx, [kind], [subject])

        await services.commit(split)
        return None

    return {kind: run}


async def _any_sources(services: Services, domains: Sequence[str]) -> None:
    await _throttled(after_trust_change)(services, await outdated_articles(services, domains))


async def _small_sources(services: Services, domains: Sequence[str]) -> None:
    """Going through a large source takes long, so that is done later and in another lane."""
    found = await sources.by_domains(services.store, domains)
    sizes = {domain: each.trust.article_count for domain, each in found.items() if each.trust}
    large = {domain: size for domain, size in sizes.items() if size >= _LARGE_SOURCE_FROM}

    async def put_off(tx: Transaction) -> None:
        for domain, size in large.items():
            delay = size / _ARTICLES_A_SECOND
            await jobs.enqueue(tx, [JobKind.REJUDGE_LARGE_SOURCE], [domain], delay)

    await _any_sources(services, [domain for domain in domains if domain not in large])
    if large:
        await services.commit(put_off)


REJUDGING: dict[JobKind, Handler] = {
    JobKind.REJUDGE_AFTER_DECISION: rejudge.after_decision,
    JobKind.REJUDGE_AFTER_FACT_CHECK: rejudge.after_fact_check,
    JobKind.REJUDGE_AFTER_REFERENCE: references.recheck_after_reference,
}
FOLLOW_UPS: Lane = {
    JobKind.REJUDGE_AFTER_PUBLICATION: checked_addresses.after_publication,
    JobKind.REJUDGE_AFTER_RULING: rejudge.after_ruling,
    JobKind.REJUDGE_AFTER_REMOVAL: moderation.rejudge_after_removal,
    JobKind.REJUDGE_AFTER_VOTER_CHANGE: reputation.rejudge_after_voter_change,
    JobKind.CREDIT_VOTES: reputation.credit_votes,
}
SOURCES: Lane = {
    JobKind.REJUDGE_AFTER_TRUST_CHANGE: _small_sources,
    JobKind.REJUDGE_AFTER_RATING: after_rating,
}
APPEARANCES: Lane = {JobKind.APPLY_APPEARANCES: checked_addresses.apply_appearances}
LARGE_SOURCES: Lane = {JobKind.REJUDGE_LARGE_SOURCE: _any_sources}
REQUESTS: Lane = {JobKind.REJUDGE_AFTER_REQUESTS: _throttled(request_counts.rejudge_after_requests)}
JOINED = {
    JobKind.CREDIT_VOTES,
    JobKind.REJUDGE_AFTER_DECISION,
    JobKind.REJUDGE_AFTER_FACT_CHECK,
    JobKind.REJUDGE_AFTER_PUBLICATION,
    JobKind.REJUDGE_AFTER_REQUESTS,
    JobKind.REJUDGE_AFTER_TRUST_CHANGE,
    JobKind.REJUDGE_AFTER_VOTER_CHANGE,
}
"""Ordinary writes queue these all the time, so the jobs of a kind that are due are run as one.
It goes through its subjects a few at a time, and notes how far it has come."""


def lanes(settings: Settings) -> list[Lane]:
    found: list[Lane] = [
        REJUDGING,
        FOLLOW_UPS,
        SOURCES,
        LARGE_SOURCES,
        REQUESTS,
        {JobKind.MATCH_PASSAGES: _throttled(match_fact_checks.match_whole_articles, at_once=1)},
        {JobKind.POLL_FEED: poll},
        {JobKind.POLL_LIST: poll},
        {JobKind.EMBED_FACT_CHECKS: embed_fact_checks},
        APPEARANCES,
        {JobKind.IMPORT_FILE: file_imports.run_imports},
        {JobKind.REFIT_BRIDGING: bridging.refit},
        {JobKind.REFRESH_KEYS: refresh_keys.after_upgrade},
    ]
    if settings.transformers:
        found.append(
            {
                JobKind.FIND_STANCES: second_opinions.find_second_opinions,
                JobKind.CHECK_CLAIMS: references.check_claims,
            }
        )
    if settings.searxng_url:
        found.append(_one_by_one(JobKind.SEARCH_WEB, outside_search.search_the_web))
    if settings.google_fact_check_key:
        found.append(_one_by_one(JobKind.SEARCH_FACT_CHECKS, outside_search.search_for_fact_checks))
    return found
