"""Taking in fact-checks: from a file of them, or from the pages of a checker's own feed."""

import asyncio
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import partial

from core.clock import now
from core.evidence import FactCheck
from core.feeds import Feed, FeedCounts
from core.jobs import JobKind
from core.pages import FeedEntry
from core.progress import Progress
from core.text import fingerprint
from graph.evidence import fact_checks
from graph.evidence.fact_checks import Indexed
from graph.feeds import listings
from graph.runtime import jobs, vectors
from graph.runtime.store import Transaction
from ingest.articles.feeds import is_feed
from ingest.evidence.fact_check_files import Listed, read_listed
from ingest.fetching.failures import refuse_if_temporary
from ingest.fetching.fetcher import Permit
from ingest.pages.reader import fact_checks_of
from workflows.evidence.embedding_later import match_every_article
from workflows.evidence.fact_checks import indexed, queue_matching
from workflows.evidence.rejudge import queue_after_ruling
from workflows.feeds.downloading import Download, content_of, name_of
from workflows.feeds.entries import take_entries
from workflows.feeds.lists import Reading
from workflows.runtime.services import Services

# A day's changes are embedded and matched at once. A whole archive is left to the background.
_EMBEDDED_AT_ONCE = 300
_EMBED_AFTER_SECONDS = 5
_FEW_ARTICLES = 2_000
_DROPPED_AT_ONCE = 1_000


async def take_fact_checks(
    services: Services, feed: Feed, download: Download, progress: Progress
) -> Feed:
    before = await listings.digests(services.store, feed.id)
    if not is_feed(download.opening()):
        return await _take_file(services, feed, download, before, progress)
    entries = {
        f"{each.link.key} {fingerprint(repr(each))}": each
        for each in (await content_of(services, download)).entries
    }
    return await take_entries(
        services, feed, download, entries, partial(_take_page, services, feed, before)
    )


async def _take_file(
    services: Services,
    feed: Feed,
    download: Download,
    before: Mapping[str, int],
    progress: Progress,
) -> Feed:
    reading, listed = Reading[Listed](feed, download), set[str]()
    counts, issuer = reading.counts, download.reply.link.domain

    def report(step: str, done: int = 0, total: int | None = None) -> None:
        progress(f"Reading {name_of(feed)}", done, total)

    # One batch is read while the one before it is stored.
    storing = asyncio.create_task(asyncio.sleep(0))
    try:
        rows = read_listed(download.path, {digest: id_ for id_, digest in before.items()}, report)
        async for batch in reading.batches(services, rows):
            if differing := _differing(batch, before, listed, counts):
                embed = counts.added + counts.changed <= _EMBEDDED_AT_ONCE
                found = await indexed(services, [*differing], issuer, embed)
                await storing
                storing = asyncio.create_task(_store(services, feed, found, [*differing.values()]))
    finally:
        await storing
    counts.listed, gone = len(listed), before.keys() - listed
    is_bulk = counts.added + counts.changed > _EMBEDDED_AT_ONCE
    if is_bulk and await vectors.count(services.store, "Article") <= _FEW_ARTICLES:
        # Copies can be found by their words, long before the embeddings are there.
        await match_every_article(services)
    if doubted := reading.doubted(len(gone)):
        return doubted
    await _drop(services, feed, gone, withdraw=True)
    counts.withdrawn = len(gone)
    return reading.finished()


async def _take_page(
    services: Services,
    feed: Feed,
    before: Mapping[str, int],
    entry: FeedEntry,
    counts: FeedCounts,
    permit: Permit,
) -> None:
    """A page can only speak for its own site."""
    reply = await services.fetcher.get(
        entry.link, headers={"Accept": "text/html"}, before_redirect=permit
    )
    refuse_if_temporary(reply.status, reply.headers)
    checks = await services.analysis.run(partial(fact_checks_of, reply))
    counts.bad += not checks
    if differing := _differing(map(Listed.of, checks), before, set(), counts):
        await _store(services, feed, await indexed(services, [*differing]), [*differing.values()])


def _differing(
    rows: Iterable[Listed], before: Mapping[str, int], listed: set[str], counts: FeedCounts
) -> dict[FactCheck, int]:
    """The new and the changed, with their digests. Of one that is listed twice, the first."""
    found = {}
    for row in rows:
        if row.id not in listed and row.check and before.get(row.id) != row.digest:
            found[row.check] = row.digest
            counts.changed += row.id in before
            counts.added += row.id not in before
        listed.add(row.id)
    return found


async def _store(
    services: Services, feed: Feed, found: Sequence[Indexed], digests: Sequence[int]
) -> None:
    by_id = {each.check.id: digest for each, digest in zip(found, digests, strict=True)}

    async def write(tx: Transaction) -> None:
        await fact_checks.store(tx, found, vouched=False, by_reviewer=False, at=now())
        await listings.note(tx, feed.id, by_id)
        if found[0].embedding:
            await queue_matching(services, tx, by_id)
        else:
            await jobs.enqueue(tx, [JobKind.REJUDGE_AFTER_RULING], by_id)
            # While the list is being stored, embedding would only take its processor.
            await jobs.put_off(tx, JobKind.EMBED_FACT_CHECKS, _EMBED_AFTER_SECONDS)

    await services.commit(write)


async def forget_fact_checks(services: Services, feed: Feed, withdraw: bool) -> None:
    await _drop(services, feed, await listings.digests(services.store, feed.id), withdraw)


async def _drop(services: Services, feed: Feed, ids: Collection[str], withdraw: bool) -> None:
    async def write(part: Sequence[str], tx: Transaction) -> None:
        gone = await listings.drop(tx, feed.id, part, now() if withdraw else None)
        await queue_after_ruling(tx, gone)

    ordered = sorted(ids)
    for start in range(0, len(ordered), _DROPPED_AT_ONCE):
        await services.commit(partial(write, ordered[start : start + _DROPPED_AT_ONCE]))
