"""Submitting an article."""

import asyncio
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from core.articles import Article, article_id
from core.clock import in_utc, now
from core.errors import ErrorCode, Refusal, invalid
from core.submissions import Link, Submission
from core.text import MAX_NAME, MAX_TEXT, MAX_TITLE, MAX_URL, accepted
from core.users import Caller, Role
from graph.sources import attribution
from ingest.urls import lone_link, parse_link
from workflows.articles.fetching import fetch_article
from workflows.articles.request_counts import count_known, request_of, store_and_count
from workflows.articles.storing import prepare
from workflows.runtime.rate_limits import Action
from workflows.runtime.services import Services
from workflows.verdicts.changes import just_removed

MAX_BATCH = 100
_AT_ONCE = 4


@dataclass(frozen=True, slots=True)
class Draft:
    """What a caller sent, not yet checked."""

    title: str | None = None
    text: str | None = None
    url: str | None = None
    author: str | None = None
    published_at: datetime | None = None
    refresh: bool = False


async def submit(services: Services, caller: Caller, draft: Draft) -> Article:
    key, usual = caller.api_key, services.settings.requests_per_minute
    raised = key.requests_per_minute if key and key.requests_per_minute > usual else None
    await services.rate_limits.spend(Action.SUBMIT, caller.key, raised)
    wanted = _checked(draft, vouched=caller.has(Role.REVIEWER))
    found = (
        await _at(services, caller, wanted, draft.refresh) if isinstance(wanted, Link) else wanted
    )
    if isinstance(found, str):
        article = await services.batched(count_known, request_of(services, caller, found))
    else:
        article = await _store(services, caller, found)
    if article is None:
        raise just_removed()
    return article


async def _store(services: Services, caller: Caller, submission: Submission) -> Article | None:
    request = request_of(services, caller, article_id(submission.text))
    prepared = await prepare(services, [(request.article_id, submission)])
    if not (prepared.analysed or submission.domain):
        return await services.batched(count_known, request)
    if submission.fetch and submission.fetch.submitter:
        # Not batched, since a submitter's number of counted pages is read once per transaction.
        return (await store_and_count(services, [(request, prepared)]))[0]
    return await services.batched(store_and_count, (request, prepared))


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


def _checked(draft: Draft, vouched: bool) -> Submission | Link:
    """Validate a draft. Returns just the link if it has no text. A source needs `vouched`."""
    title = accepted(draft.title, "title", MAX_TITLE)
    text = accepted(draft.text, "text", MAX_TEXT)
    url = accepted(draft.url, "url", MAX_URL)
    link = parse_link(url) if url else None
    if text and (pasted := lone_link(text)):
        return link or pasted
    if link and not text:
        return link
    if not (text := text or title):
        raise invalid("There is nothing to check. Send the article's `text` or its `url`.", "text")
    return Submission(
        text=text,
        title=title,
        author=accepted(draft.author, "author", MAX_NAME),
        published_at=in_utc(draft.published_at, "publishedAt"),
        link=link,
        domain=link.domain if link and vouched else None,
    )


async def _at(services: Services, caller: Caller, link: Link, refresh: bool) -> str | Submission:
    """The id of the link's stored article, or a fresh fetch if it is missing or may be stale."""
    stored, fetched = await services.batched(_pages, link.key)
    stale = fetched and now() - fetched >= timedelta(minutes=services.settings.refetch_minutes)
    if stored and not (refresh or stale):
        return stored
    try:
        return await fetch_article(
            services, link, None if caller.has(Role.REVIEWER) else caller.key
        )
    except Refusal as refusal:
        if refusal.code is not ErrorCode.FETCH_FAILED:
            raise
        if stored and not refresh:
            return stored
        if "paste the text" not in refusal.message.lower():
            refusal.message += " Or paste the text."
        raise


async def _pages(
    services: Services, keys: Sequence[str]
) -> list[tuple[str | None, datetime | None]]:
    found = await attribution.pages(services.store, set(keys))
    return [found.get(key, (None, None)) for key in keys]
