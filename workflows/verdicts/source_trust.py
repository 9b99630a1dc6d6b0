"""Keeping sources' sums and published trust in step with their articles and ratings."""

from collections.abc import Collection, Container, Sequence
from dataclasses import replace
from datetime import datetime

from core.jobs import JobKind
from core.method import Method
from core.settings import Settings
from core.sources import Source, SourceRecord, TopicTotals
from core.verdict_inputs import ArticleState
from core.verdicts import Verdict
from graph.runtime import jobs
from graph.runtime.store import Transaction
from graph.sources import network, sources, topic_totals, trust_events
from trust.sources import score_source
from trust.topic_totals import RECENT, added, contribution, copied_from, is_short, removed


async def count_articles(
    tx: Transaction,
    judged: Sequence[tuple[ArticleState, Verdict | None]],
    settings: Settings,
    at: datetime,
) -> None:
    """Bring what each article adds to its sources in line with its verdict; None takes it out."""
    publications = [(p, state, verdict) for state, verdict in judged for p in state.publications]
    changes = [
        (publication, state.article_id, new)
        for publication, state, verdict in publications
        if (new := contribution(state, publication, verdict) if verdict else None)
        != publication.counted
    ]
    copies = [
        (publication.domain, state.article_id, original)
        for publication, state, verdict in publications
        if (original := copied_from(state, publication) if verdict else None)
        != publication.copied_from
    ]
    if changes:
        records = await topic_totals.count_as(tx, [(p.domain, id_, new) for p, id_, new in changes])
        for publication, _, new in changes:
            sums = records[publication.domain].sums
            if old := publication.counted:
                sums[old.topic] = removed(sums[old.topic], old)
            if new:
                sums[new.topic] = added(sums.get(new.topic, TopicTotals()), new)
        await _refill(tx, records.values())
    if copies:
        await network.mark_copies(tx, copies)
    if changes:
        topics = {each.topic for p, _, new in changes for each in (p.counted, new) if each}
        await publish_trust(tx, records.values(), settings, at, topics)


async def publish_trust(
    tx: Transaction,
    records: Collection[SourceRecord],
    settings: Settings,
    at: datetime,
    topics: Container[str] | None = None,
) -> None:
    """Store the trust of sources, and announce it where it has moved enough to matter.

    If `topics` are given, only their sums may differ from the stored ones.
    """
    method = settings.method
    scored = [(r, score_source(r.domain, r.sums, method, r.rating)) for r in records]
    await topic_totals.save(tx, scored, topics)
    if moved := [source for record, source in scored if _has_moved(record, source, method)]:
        unqueued = await sources.mark_for_rejudging(tx, [source.domain for source in moved])
        kind = JobKind.REJUDGE_AFTER_TRUST_CHANGE
        await jobs.enqueue(tx, [kind], unqueued, settings.gather_seconds)
        await trust_events.announce(tx, moved, at)


def _has_moved(record: SourceRecord, source: Source, method: Method) -> bool:
    if record.announced is None or source.trust is None:
        return (record.announced is None) != (source.trust is None)
    return abs(source.trust.score - record.announced) >= method.smallest_move


async def _refill(tx: Transaction, records: Collection[SourceRecord]) -> None:
    for record in records:
        for topic, sums in record.sums.items():
            if is_short(sums):
                recent = await topic_totals.newest(tx, record.domain, topic, RECENT)
                record.sums[topic] = replace(sums, recent=recent)
