"""Importing a file of articles."""

import asyncio
from collections.abc import Iterable, Sequence
from uuid import uuid4

from core.articles import article_id
from core.submissions import ArticleRow, BadRow
from core.verdicts import Cause
from core.votes import Choice
from graph.readers import reviews
from workflows.articles.storing import (
    KEPT_OUT,
    PreparedArticles,
    analysed,
    compared,
    store_articles,
)
from workflows.runtime.row_batches import ImportReport, batches
from workflows.runtime.services import Services
from workflows.verdicts.changes import Change


async def import_articles(
    services: Services, rows: Iterable[ArticleRow | BadRow], report: ImportReport, origin: str
) -> None:
    """Each batch commits whole, and a row that is already stored changes nothing."""
    run, labelled, attributed = uuid4().hex, 0, 0

    async def store(batch: Sequence[ArticleRow], prepared: PreparedArticles) -> None:
        nonlocal labelled, attributed
        rows = [(id_, row) for (id_, _), row in zip(prepared.submissions, batch, strict=True)]
        for line in (row.line for id_, row in rows if id_ in prepared.kept_out):
            report.reject(BadRow(line, f"{KEPT_OUT} Delete the row."))
        rows = [(id_, row) for id_, row in rows if id_ not in prepared.kept_out]
        batch = [row for _, row in rows]
        new, overruled = await _store_batch(services, rows, prepared, origin, run)
        report.new += new
        report.known += len(batch) - new - len(overruled)
        labelled += sum(row.label is not None for row in batch) - len(overruled)
        attributed += sum(row.submission.domain is not None for row in batch)
        for row in overruled:
            problem = "An earlier row gives this text another label, which stands. Remove one."
            report.reject(BadRow(row.line, problem))

    # A batch is analysed while the previous one is stored, and matched after that commits.
    storing = asyncio.create_task(asyncio.sleep(0))
    try:
        for batch in batches(rows, report, lambda row: len(row.submission.text)):
            submissions = [(article_id(row.submission.text), row.submission) for row in batch]
            prepared = await analysed(services, submissions)
            await storing
            storing = asyncio.create_task(store(batch, prepared))
    finally:
        await storing
    report.remark = f"{labelled:,} rows had a label and {attributed:,} had a source."


async def _store_batch(
    services: Services,
    rows: Sequence[tuple[str, ArticleRow]],
    prepared: PreparedArticles,
    origin: str,
    run: str,
) -> tuple[int, list[ArticleRow]]:
    """Returns how many articles were new, and the rows whose label an earlier row overruled."""
    prepared = await compared(services, prepared)
    labels: dict[str, Choice] = {id_: row.label for id_, row in reversed(rows) if row.label}
    kept: dict[str, Choice] = {}

    async def label(change: Change) -> None:
        change.causes.update(dict.fromkeys(change.causes, Cause.IMPORTED))
        if labels:
            kept.update(await reviews.import_labels(change.tx, labels, origin, run, change.at))

    new = len(await store_articles(services, prepared, Cause.IMPORTED, label))
    # An article that an admin has removed just now has no label at all.
    return new, [row for id_, row in rows if row.label and row.label != kept.get(id_, row.label)]
