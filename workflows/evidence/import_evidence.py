"""Importing fact-checks and references."""

from collections.abc import Iterable, Sequence

from core.evidence import FactCheck, Reference
from core.jobs import JobKind
from core.submissions import BadRow
from graph.evidence import references
from graph.runtime import jobs
from graph.runtime.store import Transaction
from ml.embedding import lead
from workflows.evidence.fact_checks import store_fact_checks
from workflows.runtime.row_batches import ImportReport, batches
from workflows.runtime.services import Services

_BATCH = 100


async def import_fact_checks(
    services: Services, rows: Iterable[FactCheck | BadRow], report: ImportReport
) -> None:
    unrated = 0
    for batch in batches(rows, report, most=_BATCH):
        changed = len(await store_fact_checks(services, batch, vouched=True))
        report.new += changed
        report.known += len(batch) - changed
        unrated += sum(check.label is None for check in batch)
    if unrated:
        report.remark = (
            f"The rating of {unrated:,} is not understood, so it decides nothing. An admin can "
            "say what such a rating means on the dashboard's page /admin."
        )


async def import_references(
    services: Services, rows: Iterable[Reference | BadRow], report: ImportReport
) -> None:
    for batch in batches(rows, report, most=_BATCH):
        new = await _store_references(services, list({each.id: each for each in batch}.values()))
        report.new += new
        report.known += len(batch) - new
    if not services.settings.transformers:
        report.remark = "Articles are checked against them where NEWSWEAVE_TRANSFORMERS is on."


async def _store_references(services: Services, batch: Sequence[Reference]) -> int:
    embeddings = await services.analysis.run(
        lambda: services.models.embedder.embed([lead(each.title, each.text) for each in batch])
    )

    async def write(tx: Transaction) -> int:
        new = await references.store(tx, list(zip(batch, embeddings, strict=True)))
        await jobs.enqueue(tx, [JobKind.REJUDGE_AFTER_REFERENCE], new)
        return len(new)

    return await services.commit(write)
