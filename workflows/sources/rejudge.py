"""Carrying a change in a source's standing to the articles that it touches."""

from collections.abc import Sequence

from core.clock import now
from core.verdicts import Cause
from graph.sources import attribution, sources
from workflows.runtime.row_batches import in_parts
from workflows.runtime.services import Services
from workflows.verdicts.changes import rejudge


async def after_trust_change(services: Services, domains: Sequence[str]) -> None:
    # First, so that a move from now on queues another job.
    await services.commit(lambda tx: sources.unmark_for_rejudging(tx, domains))
    for part in in_parts(await sources.undecided_articles(services.store, domains)):
        async with services.throttle.giving_way():
            await rejudge(services, part, Cause.SOURCE)


async def after_rating(services: Services, domains: Sequence[str]) -> None:
    """A rating also changes who looks like whom, and whose reports are evidence for others."""
    stored = await sources.publishers_imitating(services.store)
    found = await services.lookalikes.imitations(stored)
    changed = {
        site: found.get(site)
        for site, imitated in stored.items()
        if imitated != (found[site].domain if site in found else None)
    }
    if changed:
        await services.commit(lambda tx: attribution.set_imitations(tx, changed, now()))
    touched = await sources.articles_touched(services.store, {*domains, *(d for d, _ in changed)})
    await rejudge(services, touched, Cause.SOURCE)
