"""Running stored jobs. Any number of processes may do so, and every job is safe to run twice."""

import asyncio
import logging
from collections.abc import Awaitable, Sequence
from contextlib import ExitStack, closing, suppress
from dataclasses import replace
from functools import partial

from core.errors import ErrorCode, Refusal
from core.feeds import Feed, FeedKind
from core.jobs import Job
from core.progress import Progress, silent
from core.retrying import tries_before_giving_up, wait_after
from graph.feeds import feeds
from graph.runtime import jobs
from graph.runtime.store import Store, Transaction
from workflows.feeds.downloading import name_of
from workflows.feeds.polling import job_kind, poll
from workflows.integrations.webhook_delivery import deliver
from workflows.operations.job_lanes import (
    APPEARANCES,
    FOLLOW_UPS,
    JOINED,
    LARGE_SOURCES,
    REJUDGING,
    SOURCES,
    Lane,
    lanes,
)
from workflows.runtime.polling import keep_polling
from workflows.runtime.row_batches import BATCH_ROWS
from workflows.runtime.services import Services
from workflows.runtime.thread_pool import Pool

LEASE_SECONDS = 20.0
_MOST_ATTEMPTS = tries_before_giving_up()
_MOST_WAITS = 4
_MOST_JOINED = 64

log = logging.getLogger("newsweave")


async def work(services: Services) -> None:
    """Run jobs and deliver webhooks until cancelled."""
    with ExitStack() as pools:
        # A thread for each lane, so that no request waits behind a job.
        idle = [
            (lane, replace(services, analysis=pools.enter_context(closing(Pool(1, 1000)))))
            for lane in lanes(services.settings)
        ]

        async def run(entry: tuple[Lane, Services], job: Job) -> None:
            await _run(entry[1], entry[0], job)
            idle.append(entry)
            services.job_added.set()

        async def start_due_jobs() -> None:
            kinds = [kind for lane, _ in idle for kind in lane]
            for job in await jobs.due(services.store, kinds) if kinds else ():
                if entry := next((each for each in idle if job.kind in each[0]), None):
                    idle.remove(entry)
                    running.create_task(run(entry, job))

        async with asyncio.TaskGroup() as running:
            running.create_task(deliver(services))
            await keep_polling("the job queue", start_due_jobs, woken=services.job_added)


async def finish_rejudging(services: Services, progress: Progress = silent) -> None:
    """Run the queued rejudging now. A command cannot rely on a server to finish it.

    A server's worker may take some of it, and is waited for. A busy server always has more, so
    that is done only a few times.
    """
    store, lane = (
        services.store,
        {**REJUDGING, **FOLLOW_UPS, **SOURCES, **LARGE_SOURCES, **APPEARANCES},
    )
    for waits_left in reversed(range(_MOST_WAITS + 1)):
        while found := await jobs.due(store, lane) or await jobs.untried(store, lane):
            progress("Judging the articles that this touches")
            await _run(services, lane, found[0])
        if not (waits_left and (held := await jobs.running(store, lane))):
            return
        while held:
            await asyncio.sleep(0.1)
            held &= await jobs.running(store, lane)


async def poll_now(services: Services, found: Sequence[Feed], progress: Progress) -> list[Feed]:
    """Poll these feeds in this process. If a worker is polling one, wait for that first."""
    store = services.store
    for feed in sorted(found, key=lambda each: each.kind is not FeedKind.SOURCES):
        kind = job_kind(feed)
        while job := await jobs.of_subject(store, kind, feed.id):
            if job.id in await jobs.running(store, [kind]):
                progress(f"Waiting for a server that is polling {name_of(feed)}")
                await asyncio.sleep(0.3)
            elif await _run(services, {kind: partial(poll, progress=progress)}, job):
                break
    await finish_rejudging(services, progress)
    return await feeds.listed(store, [feed.id for feed in found])


async def _run(services: Services, lane: Lane, job: Job) -> bool:
    """Returns False if another worker took the job first."""
    store = services.store
    try:
        if (taken := await _take(store, job)) is None:
            return False
        job = taken
        while job.kind in JOINED and len(job.subjects) > BATCH_ROWS:
            await _under_lease(services, job, lane[job.kind](services, job.subjects[:BATCH_ROWS]))
            job = replace(job, subjects=job.subjects[BATCH_ROWS:])
            await store.write_beside(partial(jobs.save_subjects, job=job))
        pause = await _under_lease(services, job, lane[job.kind](services, job.subjects))
        await store.write_beside(
            lambda tx: jobs.finish(tx, job) if pause is None else jobs.repeat(tx, job, pause)
        )
    except Exception as error:
        refusal = error if isinstance(error, Refusal) else None
        log.warning("Job %s (%s) failed: %s", job.id, job.kind, error, exc_info=refusal is None)
        wait = wait_after(job.attempts + 1, refusal.retry_after if refusal else None)
        again = wait if job.attempts < _MOST_ATTEMPTS else None
        reason = refusal.message if refusal else type(error).__name__
        # If this fails too, the lease runs out and the job is taken again.
        with suppress(Exception):
            if refusal is None and len(job.subjects) > 1:
                # One subject may be at fault, and must not hold the others up.
                await store.write(lambda tx: jobs.split(tx, job, wait_after(0), reason))
                return True
            await store.write_beside(lambda tx: jobs.postpone(tx, job, again, reason))
            if refusal and refusal.code is ErrorCode.RATE_LIMITED:
                await store.write(lambda tx: jobs.hold(tx, job.kind, wait))
    return True


async def _take(store: Store, job: Job) -> Job | None:
    is_joined = job.kind in JOINED and job.attempts == 0

    async def take(tx: Transaction) -> Job | None:
        if not await jobs.take(tx, job, LEASE_SECONDS):
            return None
        return await jobs.absorb(tx, job, _MOST_JOINED) if is_joined else job

    return await (store.write if is_joined else store.write_beside)(take)


async def _under_lease(
    services: Services, job: Job, running: Awaitable[float | None]
) -> float | None:
    """Keep renewing a short lease, so that the job of a killed process is soon taken up."""
    task = asyncio.ensure_future(running)
    try:
        while not (await asyncio.wait([task], timeout=LEASE_SECONDS / 3))[0]:
            await services.store.write_beside(
                lambda tx: jobs.postpone(tx, job, LEASE_SECONDS, None)
            )
        return task.result()
    finally:
        task.cancel()
