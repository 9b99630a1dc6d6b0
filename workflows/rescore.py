"""Judging every stored article again, after a change of model or method."""

from collections.abc import AsyncIterator, Mapping
from dataclasses import dataclass

from core.articles import ArticleFilter
from core.clock import now
from core.progress import Progress
from core.submissions import Submission
from core.verdicts import Cause
from graph import articles, intake, listing
from graph.store import Store, Transaction
from workflows.intake import analyse_all
from workflows.judging import judge
from workflows.services import Services

_BATCH = 32


@dataclass(slots=True)
class RescoreReport:
    articles: int = 0
    changed: int = 0


async def rescore(services: Services, progress: Progress) -> RescoreReport:
    """Each batch commits whole, so it can be stopped and run again."""
    report = RescoreReport()
    async for batch in all_articles(services.store, "Judging again", progress):
        report.articles += len(batch)
        report.changed += await _rescore_batch(services, batch)
    return report


async def all_articles(
    store: Store, step: str, progress: Progress
) -> AsyncIterator[Mapping[str, Submission]]:
    total, done, after = await listing.count(store, ArticleFilter()), 0, ""
    while batch := await articles.texts_after(store, after, _BATCH):
        progress(step, done, total)
        yield batch
        done, after = done + len(batch), max(batch)


async def _rescore_batch(services: Services, batch: Mapping[str, Submission]) -> int:
    analysed = await services.analysis.run(lambda: analyse_all(services.models, batch))

    async def write(tx: Transaction) -> int:
        causes = dict.fromkeys(sorted(await intake.lock(tx, batch)), Cause.RESCORED)
        await intake.reanalyse(tx, analysed)
        return await judge(tx, causes, services.settings.method, now())

    return await services.commit(write)
