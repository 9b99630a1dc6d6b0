"""Giving an address the verdict of the fact-check that names it.

Such a page is often gone or closed to visitors. So unless it is stored already, the claim itself
is stored as the article that was published there.
"""

from collections.abc import Collection, Sequence
from functools import partial

from core.articles import article_id
from core.platforms import PLATFORMS
from core.submissions import Link, Submission
from core.verdicts import Cause
from graph.evidence import appearances
from graph.evidence.appearances import Appearance
from ingest.urls import parse_link
from workflows.articles.storing import prepare, store_articles
from workflows.evidence import rejudge as after
from workflows.runtime.row_batches import in_parts
from workflows.runtime.services import Services
from workflows.verdicts.changes import Change, change_articles, rejudge


async def claims_at(services: Services, links: Collection[Link]) -> dict[Link, Submission]:
    """For those of the links that a fact-check names, its claim as their article."""
    found = await appearances.at(services.store, links) if links else {}
    return {link: _as_article(each) for link, each in found.items()}


async def store_claims(services: Services, claims: Collection[Submission]) -> None:
    for part in in_parts(list(claims)):
        prepared = await prepare(services, [(article_id(each.text), each) for each in part])
        await store_articles(services, prepared, Cause.EVIDENCE)


async def apply_appearances(services: Services, check_ids: Sequence[str]) -> None:
    """A platform has no record to keep, so its addresses wait until somebody asks for one."""
    store = services.store
    outdated = await appearances.outdated(store, check_ids)
    await rejudge(services, outdated, Cause.EVIDENCE, partial(_untie, check_ids))
    for urls in in_parts(await appearances.urls_of(store, check_ids)):
        found = await appearances.at(store, list(map(parse_link, urls)))
        if stored := [
            (e.article_id, e.address, e.check_id) for e in found.values() if e.article_id
        ]:
            causes = {row[0]: Cause.EVIDENCE for row in stored}
            await change_articles(services, causes, partial(_tie, stored))
        wanted = (e for link, e in found.items() if e.is_asked_for or link.domain not in PLATFORMS)
        async with services.throttle.giving_way():
            await store_claims(services, [_as_article(e) for e in wanted if not e.article_id])


async def after_publication(services: Services, ids: Sequence[str]) -> None:
    """A page that has just been stored may be one that was checked."""
    await after.after_publication(services, ids)
    if check_ids := await appearances.checks_of_pages(services.store, ids):
        await apply_appearances(services, check_ids)


def _as_article(found: Appearance) -> Submission:
    # A good paper is often named for reporting what somebody said, and nobody lists its true
    # stories beside those. So they would ruin its record.
    link = parse_link(found.url)
    return Submission(
        found.claim,
        published_at=found.claimed_at,
        link=link,
        domain=link.domain,
        named_by=found.check_id,
        is_uncounted=found.is_on_a_trusted_site,
    )


async def _tie(rows: Sequence[tuple[str, str, str]], change: Change) -> None:
    await appearances.tie(change.tx, rows)


async def _untie(check_ids: Sequence[str], change: Change) -> None:
    await appearances.untie(change.tx, check_ids, change.causes)
