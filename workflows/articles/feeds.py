"""Adding, removing and polling feeds."""

import logging
from collections.abc import Sequence
from dataclasses import replace

from core.articles import article_id
from core.clock import now
from core.errors import ErrorCode, Refusal
from core.jobs import JobKind
from core.pages import Feed, FeedContent, FeedEntry
from core.submissions import Link, Submission
from core.users import Caller, Role
from core.verdicts import Cause
from graph.articles import articles, feeds
from graph.runtime import jobs
from graph.runtime.store import Store, Transaction
from ingest.articles.feeds import read_feed
from ingest.fetching import Reply
from ingest.urls import parse_link
from workflows.articles.fetching import fetch_article
from workflows.articles.storing import prepare, store_articles
from workflows.runtime.services import Services

_ENTRIES_A_POLL = 50
_FEWEST_WORDS = 30
_MAX_BYTES = 2_000_000

log = logging.getLogger("newsweave")


async def add_feed(services: Services, caller: Caller, url: str) -> Feed:
    """Add a feed. It is read once now, so that a wrong address is refused and not stored."""
    caller.authorise(Role.ADMIN)
    link = parse_link(url)
    content = await _content(services, await services.fetcher.get(link, max_bytes=_MAX_BYTES))

    async def write(tx: Transaction) -> None:
        if await feeds.add(tx, link, content.title, now()):
            await jobs.enqueue(tx, [JobKind.POLL_FEED], [feeds.feed_id(link)])

    await services.commit(write)
    return (await feeds.listed(services.store, [feeds.feed_id(link)]))[0]


async def remove_feed(store: Store, caller: Caller, url: str) -> Feed:
    caller.authorise(Role.ADMIN)
    id_ = feeds.feed_id(parse_link(url))

    async def write(tx: Transaction) -> Feed | None:
        await jobs.cancel(tx, JobKind.POLL_FEED, id_)
        return await feeds.remove(tx, id_)

    if (feed := await store.write(write)) is None:
        raise Refusal(
            ErrorCode.NOT_FOUND, "No feed has this address. List the feeds to see.", "url"
        )
    return feed


async def list_feeds(store: Store, caller: Caller) -> list[Feed]:
    caller.authorise(Role.ADMIN)
    return await feeds.listed(store)


async def poll(services: Services, ids: Sequence[str]) -> float | None:
    """Returns the seconds until the next poll."""
    for feed in await feeds.listed(services.store, ids):
        try:
            polled = await _poll(services, replace(feed, error=None))
        except Refusal as refusal:
            if refusal.code is ErrorCode.UNAVAILABLE:
                raise
            polled = replace(feed, error=refusal.message)
        await services.commit(lambda tx: feeds.save(tx, replace(polled, polled_at=now())))  # noqa: B023
        return 60 * services.settings.feed_minutes
    return None


async def _poll(services: Services, feed: Feed) -> Feed:
    conditions = {"If-None-Match": feed.etag, "If-Modified-Since": feed.modified}
    headers = {name: value for name, value in conditions.items() if value}
    reply = await services.fetcher.get(parse_link(feed.url), headers=headers, max_bytes=_MAX_BYTES)
    if reply.status == 304:
        return feed
    entries = {each.link.key: each for each in (await _content(services, reply)).entries}
    unseen = [entry.link for key, entry in entries.items() if key not in feed.seen]
    stored = await articles.by_links(services.store, unseen)
    seen = (feed.seen & entries.keys()) | {link.key for link in stored}
    for key in [key for key in entries if key not in seen][:_ENTRIES_A_POLL]:
        if await _take(services, feed, reply.link, entries[key]):
            seen |= {key}
    if entries.keys() - seen:
        # Entries are left over, so the next poll must not get a "not modified" reply.
        return replace(feed, seen=frozenset(seen), etag=None, modified=None)
    etag, modified = (_ascii(reply.headers.get(name)) for name in ("etag", "last-modified"))
    return replace(feed, seen=frozenset(seen), etag=etag, modified=modified)


async def _take(services: Services, feed: Feed, origin: Link, entry: FeedEntry) -> bool:
    """Submit an entry, returning False to retry it. A feed is trusted only for its own site."""
    own = entry.link.domain == origin.domain
    try:
        submission = await fetch_article(services, entry.link, feed.id)
        if own and submission.fetch and submission.domain == origin.domain:
            submission = replace(submission, fetch=replace(submission.fetch, submitter=None))
    except Refusal as refusal:
        if refusal.code is not ErrorCode.FETCH_FAILED or refusal.retry_after:
            return False
        if not (own and entry.text and len(entry.text.split()) >= _FEWEST_WORDS):
            log.info("Left out %s of %s: %s", entry.link.url, feed.url, refusal.message)
            return True
        submission = Submission(
            entry.text, entry.title, entry.author, entry.published_at, entry.link, origin.domain
        )
    dated = replace(submission, published_at=submission.published_at or entry.published_at)
    prepared = await prepare(services, [(article_id(dated.text), dated)])
    await store_articles(services, prepared, Cause.FEED)
    return True


async def _content(services: Services, reply: Reply) -> FeedContent:
    if not 200 <= reply.status < 300:
        message = f"The feed's address answers with status {reply.status}. Check the address."
        raise Refusal(ErrorCode.FETCH_FAILED, message, "url")
    kind = reply.headers.get("content-type")
    return await services.analysis.run(lambda: read_feed(reply.body, reply.link, kind))


def _ascii(header: str | None) -> str | None:
    return header if header and header.isascii() and header.isprintable() else None
