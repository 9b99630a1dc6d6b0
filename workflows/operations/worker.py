"""Running stored jobs. Any number of processes may do so, and every job is safe to run twice."""

import asyncio
import logging
from collections.abc import Awaitable, Callable, Mapping, Sequence
from contextlib import ExitStack, closing, suppress
from dataclasses import replace

from core.errors import Refusal
from core.jobs import Job, JobKind
from core.progress import Progress, silent
from core.settings import Settings
from graph.runtime import jobs
from workflows.articles import feeds, request_counts
from workflows.evidence import match_passages, outside_search, references, rejudge, stances
from workflows.integrations.webhook_delivery import deliver
from workflows.readers import bridging, moderation, reputation
from workflows.runtime.services import Services
from workflows.runtime.thread_pool import Pool
from workflows.sources import rejudge as source_rejudge

Lane = Mapping[JobKind, Callable[[Services, Sequence[str]], Awaitable[float | None]]]
"""Handlers by kind. One that returns a number of seconds is run again after that time."""

LEASE_SECONDS = 20.0
_POLL_SECONDS = 0.5
_LONGEST_WAIT = 3600
_MOST_ATTEMPTS = 30

_REJUDGING: Lane = {
    JobKind.REJUDGE_AFTER_DECISION: rejudge.after_decision,
    JobKind.REJUDGE_AFTER_FACT_CHECK: rejudge.after_fact_check,
    JobKind.REJUDGE_AFTER_REFERENCE: references.recheck_after_reference,
    JobKind.REJUDGE_AFTER_PUBLICATION: rejudge.after_publication,
    JobKind.REJUDGE_AFTER_REMOVAL: moderation.rejudge_after_removal,
    JobKind.CREDIT_VOTES: reputation.credit_votes,
    JobKind.REJUDGE_AFTER_VOTER_CHANGE: reputation.rejudge_after_voter_change,
}
_SOURCES: Lane = {
    JobKind.REJUDGE_AFTER_TRUST_CHANGE: source_rejudge.after_trust_change,
    JobKind.REJUDGE_AFTER_RATING: source_rejudge.after_rating,
}
_LARGE_SOURCES: Lane = {JobKind.REJUDGE_LARGE_SOURCE: source_rejudge.after_trust_change}

log = logging.getLogger("newsweave")


def _lanes(settings: Settings) -> list[Lane]:
    """Each lane runs one job at a time, so slow work never holds up re-judging."""
    lanes: list[Lane] = [
        _REJUDGING,
        _SOURCES,
        _LARGE_SOURCES,
        {JobKind.REJUDGE_AFTER_REQUESTS: request_counts.rejudge_after_requests},
        {JobKind.MATCH_PASSAGES: match_passages.match_passages},
        {JobKind.POLL_FEED: feeds.poll},
        {JobKind.REFIT_BRIDGING: bridging.refit},
    ]
    if settings.transformers:
        lanes.append(
            {
                JobKind.FIND_STANCES: stances.find_stances,
                JobKind.CHECK_CLAIMS: references.check_claims,
            }
        )
    if settings.searxng_url:
        lanes.append({JobKind.SEARCH_WEB: outside_search.search_the_web})
    if settings.google_fact_check_key:
        lanes.append({JobKind.SEARCH_FACT_CHECKS: outside_search.search_for_fact_checks})
    return lanes


async def work(services: Services) -> None:
    """Run jobs and deliver webhooks until cancelled."""
    with ExitStack() as pools:
        # A thread for each lane, so that no request waits behind a job.
        idle = [
            (lane, replace(services, analysis=pools.enter_context(closing(Pool(1, 1000)))))
            for lane in _lanes(services.settings)
        ]

        async def run(entry: tuple[Lane, Services], job: Job) -> None:
            await _run(entry[1], entry[0], job)
            idle.append(entry)
            services.job_added.set()

        async with asyncio.TaskGroup() as running:
            running.create_task(deliver(services))
            while True:
                services.job_added.clear()
                for job in await _due(services, [kind for lane, _ in idle for kind in lane]):
                    if entry := next((each for each in idle if job.kind in each[0]), None):
                        idle.remove(entry)
                        running.create_task(run(entry, job))
                with suppress(TimeoutError):
                    async with asyncio.timeout(_POLL_SECONDS):
                        await services.job_added.wait()


async def finish_rejudging(services: Services, progress: Progress = silent) -> None:
    """For a command, which cannot count on a server to carry on what it began."""
    lane = {**_REJUDGING, **_SOURCES, **_LARGE_SOURCES}
    while found := await jobs.due(services.store, lane) or await jobs.untried(services.store, lane):
        progress("Judging the articles that this touches")
        await _run(services, lane, found[0])


async def _due(services: Services, kinds: Sequence[JobKind]) -> list[Job]:
    try:
        return await jobs.due(services.store, kinds) if kinds else []
    except Refusal:
        return []  # Neo4j is away.
    except Exception:
        log.exception("Could not read the job queue")
        return []


async def _run(services: Services, lane: Lane, job: Job) -> None:
    store = services.store
    try:
        if not await store.write(lambda tx: jobs.take(tx, job, LEASE_SECONDS)):
            return
        pause = await _under_lease(services, job, lane[job.kind](services, job.subjects))
        await store.write(
            lambda tx: jobs.finish(tx, job) if pause is None else jobs.repeat(tx, job, pause)
        )
    except Exception as error:
        refusal = error if isinstance(error, Refusal) else None
        log.warning("Job %s (%s) failed: %s", job.id, job.kind, error, exc_info=refusal is None)
        wait = max(
            min(2 ** (job.attempts + 1), _LONGEST_WAIT), (refusal and refusal.retry_after) or 0
        )
        again = wait if job.attempts < _MOST_ATTEMPTS else None
        reason = refusal.message if refusal else type(error).__name__
        # If this fails too, the lease runs out and the job is taken again.
        with suppress(Exception):
            await store.write(lambda tx: jobs.postpone(tx, job, again, reason))


async def _under_lease(
    services: Services, job: Job, running: Awaitable[float | None]
) -> float | None:
    """A short lease that is renewed, so that the job of a killed process is soon taken up."""
    task = asyncio.ensure_future(running)
    try:
        while not (await asyncio.wait([task], timeout=LEASE_SECONDS / 3))[0]:
            await services.store.write(lambda tx: jobs.postpone(tx, job, LEASE_SECONDS, None))
        return task.result()
    finally:
        task.cancel()
