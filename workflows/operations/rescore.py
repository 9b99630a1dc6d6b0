"""Judging every stored article again, after a change of model or method."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from core.clock import now
from core.progress import Progress
from core.submissions import Submission
from core.verdicts import Cause
from graph.articles import articles, writes
from graph.evidence import matches
from graph.operations import consistency
from graph.runtime.store import Transaction
from graph.sources import topic_totals
from workflows.evidence.match_articles import find_neighbours
from workflows.evidence.match_fact_checks import Probe, matching_fact_checks, replace_matches
from workflows.evidence.rating_meanings import read_ratings_again
from workflows.operations.refresh_keys import refresh_keys
from workflows.runtime.models import analyse_all
from workflows.runtime.row_batches import BATCH_ROWS, every
from workflows.runtime.services import Services
from workflows.verdicts.changes import Change, change_articles
from workflows.verdicts.source_trust import publish_trust


@dataclass(slots=True)
class RescoreReport:
    articles: int = 0
    changed: int = 0


async def rescore(services: Services, progress: Progress) -> RescoreReport:
    """Each batch commits whole, so it can be stopped and run again."""
    report = RescoreReport()
    await refresh_keys(services, progress)
    await read_ratings_again(services)
    await _rescore_sources(services)
    async for batch in every(services.store, "Article", "Judging again", progress):
        report.articles += len(batch)
        report.changed += await _rescore_batch(services, batch)
    return report


async def _rescore_sources(services: Services) -> None:
    async def write(domains: Sequence[str], tx: Transaction) -> None:
        records = await topic_totals.records(tx, domains)
        await publish_trust(tx, records.values(), services.settings, now())

    after = ""
    while domains := await consistency.keys_after(services.store, "Source", after, BATCH_ROWS):
        await services.commit(partial(write, domains))
        after = domains[-1]


async def _rescore_batch(services: Services, texts: Mapping[str, tuple[str | None, str]]) -> int:
    batch = {id_: Submission(text, title) for id_, (title, text) in texts.items()}
    analysed = await services.analysis.run(lambda: analyse_all(services.models, batch))
    probes = [Probe(*texts[each.id], each.embedding, each.shingles) for each in analysed]
    results = await matching_fact_checks(services, probes)
    found = {each.id: own for each, own in zip(analysed, results, strict=True)}
    repeats = [
        row for row in (await find_neighbours(services, analysed)).repeats if row[0] in batch
    ]

    async def write(change: Change) -> None:
        await writes.reanalyse(change.tx, analysed)
        current = await articles.still_titled(change.tx, texts)
        await matches.forget_old_rewordings(change.tx, current)
        await matches.link(change.tx, "Article", [row for row in repeats if row[0] in current])
        await replace_matches(texts, found, change)

    return await change_articles(services, dict.fromkeys(batch, Cause.RESCORED), write)
