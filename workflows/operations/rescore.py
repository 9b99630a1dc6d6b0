"""Judging every stored article again, after a change of model or method."""

from collections.abc import Mapping
from dataclasses import dataclass

from core.clock import now
from core.progress import Progress
from core.submissions import Submission
from core.verdicts import Cause
from graph.articles import writes
from graph.runtime.store import Transaction
from workflows.articles.analysing import analyse_all
from workflows.runtime.services import Services
from workflows.runtime.stored_texts import every
from workflows.verdicts.judging import judge


@dataclass(slots=True)
class RescoreReport:
    articles: int = 0
    changed: int = 0


async def rescore(services: Services, progress: Progress) -> RescoreReport:
    """Each batch commits whole, so it can be stopped and run again."""
    report = RescoreReport()
    async for batch in every(services.store, "Article", "Judging again", progress):
        report.articles += len(batch)
        report.changed += await _rescore_batch(services, batch)
    return report


async def _rescore_batch(services: Services, texts: Mapping[str, tuple[str | None, str]]) -> int:
    batch = {id_: Submission(text, title) for id_, (title, text) in texts.items()}
    analysed = await services.analysis.run(lambda: analyse_all(services.models, batch))

    async def write(tx: Transaction) -> int:
        causes = dict.fromkeys(sorted(await writes.lock(tx, batch)), Cause.RESCORED)
        await writes.reanalyse(tx, analysed)
        return await judge(tx, causes, services.settings, now())

    return await services.commit(write)
