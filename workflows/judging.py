"""The one step through which every change of a signal goes."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime

from core.cases import Docket
from core.jobs import JobKind
from core.method import Method
from core.settings import Settings
from core.sources import Coverage
from core.verdicts import Cause, Verdict
from graph import coverage, dockets, events, jobs
from graph.store import Transaction
from trust.coverage import RECENT, added, contribution, is_short, removed
from trust.sources import standing
from trust.verdict import decide


async def judge(
    tx: Transaction, causes: Mapping[str, Cause], settings: Settings, at: datetime
) -> int:
    """Decide these articles' verdicts, keep their sources' sums in step, and announce changes.

    The caller has locked the articles. Locks are always taken in the order articles, sources,
    head of the log, so the caller should write nothing after this. Returns how many changed.
    """
    method = settings.method
    found = {docket.article_id: docket for docket in await dockets.by_ids(tx, causes)}
    judged = [(found[id_], decide(found[id_].case, method, at)) for id_ in causes if id_ in found]
    await _update_sources(tx, judged, method)
    changes = [
        (docket, verdict, causes[docket.article_id])
        for docket, verdict in judged
        if verdict != docket.verdict
    ]
    await _queue_follow_ups(tx, judged, settings)
    if changes:
        await events.announce(tx, changes)
    return len(changes)


async def _queue_follow_ups(
    tx: Transaction, judged: Sequence[tuple[Docket, Verdict]], settings: Settings
) -> None:
    decided = [
        d.article_id for d, new in judged if new.decision != (d.verdict and d.verdict.decision)
    ]
    await jobs.enqueue(tx, [JobKind.SPREAD_DECISION], decided)
    if settings.transformers:
        unread = [docket.article_id for docket, _ in judged if docket.without_stance]
        await jobs.enqueue(tx, [JobKind.FIND_STANCES], unread)


async def _update_sources(
    tx: Transaction, judged: Sequence[tuple[Docket, Verdict]], method: Method
) -> None:
    changes = [
        (publication, docket.article_id, new)
        for docket, verdict in judged
        for publication in docket.publications
        if (new := contribution(docket, publication, verdict)) != publication.counted
    ]
    if not changes:
        return
    records = await coverage.count_as(tx, [(p.domain, id_, new) for p, id_, new in changes])
    for publication, _, new in changes:
        record = records[publication.domain]
        if old := publication.counted:
            record[old.topic] = removed(record[old.topic], old)
        if new:
            record[new.topic] = added(record.get(new.topic, Coverage()), new)
    for domain, record in records.items():
        for topic, sums in record.items():
            if is_short(sums):
                record[topic] = replace(
                    sums, recent=await coverage.newest(tx, domain, topic, RECENT)
                )
    sources = [standing(domain, record, method) for domain, record in records.items()]
    await coverage.save(tx, sources, records)
