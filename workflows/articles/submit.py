"""Submitting an article."""

import asyncio
from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta

from core.articles import Article, article_id
from core.clock import now
from core.errors import ErrorCode, Refusal
from core.submissions import Link, Submission
from core.users import Caller
from core.verdicts import Cause, Verdict
from graph.articles import articles
from graph.sources import attribution
from graph.sources.attribution import StoredPage
from ingest.urls import parse_link
from trust.green import unless_misread
from workflows.articles.checked_addresses import claims_at, store_claims
from workflows.articles.drafts import Asked, Draft, accept
from workflows.articles.fetching import fetch_article, fetch_linked
from workflows.articles.request_counts import count_known, request_of, store_and_count
from workflows.articles.storing import KEPT_OUT, MATCHED_AT_ONCE, analysed, prepare, store_articles
from workflows.runtime.services import Services
from workflows.verdicts.changes import just_removed

MAX_BATCH = 100
_AT_ONCE = 4


async def submit(services: Services, caller: Caller, draft: Draft) -> Article:
    asked = await accept(services, caller, draft)
    found: Submission | Link | str = asked.subject
    if isinstance(found, Link):
        found = await article_at(services, found, asked.chosen_by, draft.refresh)
    if isinstance(found, str):
        article = await services.batched(count_known, request_of(services, caller, found))
    else:
        article = await _store(services, caller, found, asked)
    if article is None:
        raise just_removed()
    return replace(article, verdict=as_shown(services, asked, article.verdict))


def as_shown(services: Services, asked: Asked, verdict: Verdict) -> Verdict:
    """The verdict is that of the text as it was read. The picture may say something else."""
    return unless_misread(verdict, services.settings.method) if asked.may_be_misread else verdict


async def _store(
    services: Services, caller: Caller, submission: Submission, asked: Asked
) -> Article | None:
    request = request_of(services, caller, article_id(submission.text))
    prepared = await analysed(services, [(request.article_id, submission)])
    if prepared.kept_out:
        raise Refusal(ErrorCode.FORBIDDEN, f"{KEPT_OUT} You can still check it privately.")
    for each in prepared.analysed if isinstance(asked.subject, Submission) else ():
        for page in (await fetch_linked(services, each.linking, asked.chosen_by)).values():
            linked = await prepare(services, [(article_id(page.text), page)])
            await store_articles(services, linked, Cause.SUBMITTED)
    if not (prepared.analysed or submission.domain):
        return await services.batched(count_known, request)
    # A submitter's counted pages are read once a transaction, and a long text would hold up others.
    if (submission.fetch and submission.fetch.submitter) or len(submission.text) > MATCHED_AT_ONCE:
        return (await store_and_count(services, [(request, prepared)]))[0]
    # One batch is matched while another is stored.
    return await services.batched(store_and_count, (request, prepared), at_once=2)


async def submit_all(
    services: Services, caller: Caller, drafts: Sequence[Draft]
) -> list[Article | Refusal]:
    if len(drafts) > MAX_BATCH:
        message = f"A batch takes at most {MAX_BATCH} articles, not {len(drafts):,}. Split it."
        raise Refusal(ErrorCode.TOO_LARGE, message, "inputs")
    turns = asyncio.Semaphore(_AT_ONCE)

    async def one(draft: Draft) -> Article | Refusal:
        try:
            async with turns:
                return await submit(services, caller, draft)
        except Refusal as refusal:
            return refusal

    return await asyncio.gather(*map(one, drafts))


async def article_at(
    services: Services, link: Link, chosen_by: str | None, refresh: bool, record: bool = True
) -> str | Submission:
    """The id of the link's stored article, or a fresh fetch if it is missing or may be stale."""
    stored = await services.batched(_pages, link)
    if not stored and (claim := (await claims_at(services, [link])).get(link)):
        return claim
    if stored and not refresh:
        most = timedelta(minutes=services.settings.refetch_minutes)
        if not (record and stored.fetched_at and now() - stored.fetched_at >= most):
            return stored.article_id
        # Another version of a page, such as its mobile one, would come back as another text.
        link = link if link.key == link.address else parse_link(stored.url)
    try:
        return await fetch_article(services, link, chosen_by, record)
    except Refusal as refusal:
        if refusal.code is not ErrorCode.FETCH_FAILED:
            raise
        if stored and not refresh:
            return stored.article_id
        if "paste the text" not in refusal.message.lower():
            refusal.message += " Or paste the text."
        raise


async def look_up_claims(services: Services, links: Sequence[Link]) -> list[Article | None]:
    """For addresses that have no article yet. One that a fact-check names gets its claim now."""
    claims = await claims_at(services, set(links))
    await store_claims(services, claims.values())
    found = await articles.by_links(services.store, claims) if claims else {}
    return [found.get(link) for link in links]


async def _pages(services: Services, links: Sequence[Link]) -> list[StoredPage | None]:
    found = await attribution.pages(services.store, set(links))
    return [found.get(link) for link in links]
