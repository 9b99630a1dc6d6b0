"""Submitting an article."""

import asyncio
import hmac
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from core.articles import Article, article_id
from core.clock import in_utc, now
from core.errors import ErrorCode, Refusal, invalid
from core.submissions import Link, Submission
from core.text import MAX_NAME, MAX_TEXT, MAX_TITLE, MAX_URL, accepted
from core.users import Caller, Role
from core.verdicts import Cause
from graph import articles, attribution, intake, requests
from graph.store import Transaction
from ingest.urls import lone_link, parse_link
from workflows.changes import as_stored
from workflows.intake import admit, prepare
from workflows.judging import judge
from workflows.pages import fetch_article
from workflows.rates import Action
from workflows.services import Services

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
    await services.rates.spend(Action.SUBMIT, caller.key, raised)
    wanted = _checked(draft, vouched=caller.has(Role.REVIEWER))
    found = (
        await _at(services, caller, wanted, draft.refresh) if isinstance(wanted, Link) else wanted
    )
    id_ = found.id if isinstance(found, Article) else article_id(found.text)
    arrival = None if isinstance(found, Article) else await prepare(services, [(id_, found)])

    async def write(tx: Transaction) -> None:
        at = now()
        if arrival:
            causes = await admit(tx, arrival, Cause.SUBMITTED, services.settings, at)
        else:
            causes = dict.fromkeys(await intake.lock(tx, [id_]), Cause.REQUESTED)
        user_id = caller.user.id if caller.user else None
        await requests.count(tx, id_, _client(services.secret, caller, id_, at), user_id, at)
        await judge(tx, causes, services.settings, at)

    await services.commit(write)
    return await as_stored(services, id_)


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
    """The submission, or only a link if no text came. Attribution needs someone to vouch for it."""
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


async def _at(
    services: Services, caller: Caller, link: Link, refresh: bool
) -> Article | Submission:
    """The article that is stored for the link, or the page as it is now if that may be newer."""
    stored = (await articles.by_url_keys(services.store, [link.key])).get(link.key)
    if stored and not refresh:
        fetched = await attribution.fetched_at(services.store, link.key)
        if not fetched or now() - fetched < timedelta(minutes=services.settings.refetch_minutes):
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


def _client(secret: str, caller: Caller, id_: str, at: datetime) -> str:
    """Names the caller for one article and hour, in a way that the graph cannot trace back."""
    subject = f"request {caller.key} {id_} {at:%Y%m%d%H}"
    return hmac.digest(secret.encode(), subject.encode(), "sha256")[:6].hex()
