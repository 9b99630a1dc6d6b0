"""Judging every stored article again, after a change of model or method."""

from collections.abc import Mapping
from dataclasses import dataclass

from core.progress import Progress
from core.submissions import Submission
from core.verdicts import Cause
from graph.articles import writes
from workflows.runtime.models import analyse_all
from workflows.runtime.row_batches import every
from workflows.runtime.services import Services
from workflows.verdicts.changes import change_articles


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
    causes = dict.fromkeys(batch, Cause.RESCORED)
    return await change_articles(services, causes, lambda c: writes.reanalyse(c.tx, analysed))
