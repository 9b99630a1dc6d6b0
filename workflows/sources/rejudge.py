"""Judging articles again after their source's trust or rating has changed."""

from collections.abc import Sequence

from core.clock import now
from core.verdicts import Cause
from graph.articles import links
from graph.sources import attribution, sources
from workflows.runtime.services import Services
from workflows.verdicts.changes import rejudge


async def outdated_articles(services: Services, domains: Sequence[str]) -> list[str]:
    """The articles whose verdicts depend on the trust of these sources."""
    # Clear the mark first, so that a change of trust from now on queues another job.
    await services.commit(lambda tx: sources.unmark_for_rejudging(tx, domains))
    own = await sources.undecided_articles(services.store, domains)
    return [*own, *await links.to_sites(services.store, domains)]


async def after_trust_change(services: Services, ids: Sequence[str]) -> None:
    await rejudge(services, ids, Cause.SOURCE)


async def after_rating(services: Services, domains: Sequence[str]) -> None:
    """Rejudge after a rating, which also changes look-alikes and whose articles are evidence."""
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
    await rejudge(services, touched + await links.to_sites(services.store, domains), Cause.SOURCE)
