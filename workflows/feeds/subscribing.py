"""Adding, listing and removing feeds."""

from contextlib import suppress
from dataclasses import replace
from itertools import islice

from core.clock import now
from core.errors import ErrorCode, Refusal, invalid
from core.feeds import Feed, FeedKind, feed_id
from core.jobs import JobKind
from core.progress import silent
from core.users import Caller, Role
from graph.feeds import feeds
from graph.runtime import jobs
from graph.runtime.store import Store, Transaction
from ingest.articles.feeds import is_feed
from ingest.evidence.fact_check_files import read_fact_checks
from ingest.fetching.bodies import TooLong
from ingest.sources.source_lists import read_ratings
from ingest.tables import TableOptions
from ingest.urls import parse_link, parse_target
from workflows.feeds.downloading import MOST_FEED_BYTES, content_of, downloaded
from workflows.feeds.fact_checks import forget_fact_checks
from workflows.feeds.polling import job_kind
from workflows.feeds.ratings import forget_ratings
from workflows.runtime.services import Services


async def add_feed(
    services: Services,
    caller: Caller,
    url: str,
    kind: FeedKind = FeedKind.ARTICLES,
    rating: float | None = None,
) -> Feed:
    """Add a feed. It is tried now, so that a wrong address is refused and not stored."""
    caller.authorise(Role.ADMIN)
    if rating is not None and (kind is not FeedKind.SOURCES or not 0 <= rating <= 1):
        raise invalid("A rating is for a list of sources, and runs from 0 to 1.", "rating")
    link = parse_target(url)
    feed = Feed(feed_id(link), link.url, kind, rating=rating)
    for stored in await feeds.listed(services.store, [feed.id]):
        if (stored.kind, stored.rating) != (kind, rating):
            raise invalid(
                "This address is a feed already, of another kind or rating. Remove it first.", "url"
            )
    # Of a large list, the start is enough to show that it is there.
    with suppress(*() if kind is FeedKind.ARTICLES else (TooLong,)):
        feed = replace(feed, title=await _tried(services, feed))
    return await subscribe(services, feed)


async def subscribe(services: Services, feed: Feed) -> Feed:
    async def write(tx: Transaction) -> None:
        if await feeds.add(tx, feed, now()):
            await jobs.enqueue(tx, [job_kind(feed)], [feed.id])

    await services.commit(write)
    return (await feeds.listed(services.store, [feed.id]))[0]


async def remove_feed(services: Services, caller: Caller, url: str, withdraw: bool = False) -> Feed:
    """With `withdraw`, its fact-checks or ratings go too."""
    caller.authorise(Role.ADMIN)
    if not (found := await feeds.listed(services.store, [feed_id(parse_link(url))])):
        message = "No feed has this address. List the feeds to see."
        raise Refusal(ErrorCode.NOT_FOUND, message, "url")
    [feed] = found
    if feed.kind is not FeedKind.ARTICLES:
        forget = forget_ratings if feed.kind is FeedKind.SOURCES else forget_fact_checks
        await forget(services, feed, withdraw)

    async def write(tx: Transaction) -> None:
        await jobs.cancel(tx, job_kind(feed), feed.id)
        await feeds.remove(tx, feed.id)

    await services.commit(write)
    return feed


async def list_feeds(store: Store, caller: Caller) -> list[Feed]:
    caller.authorise(Role.ADMIN)
    return await feeds.listed(store)


async def poll_soon(services: Services, caller: Caller) -> list[Feed]:
    found = await list_feeds(services.store, caller)
    await services.commit(lambda tx: jobs.make_due(tx, [JobKind.POLL_FEED, JobKind.POLL_LIST]))
    return found


async def _tried(services: Services, feed: Feed) -> str | None:
    """Returns the title that it gives itself."""
    async with downloaded(services, feed, MOST_FEED_BYTES, silent) as download:
        if download is None:
            return None
        if feed.kind is FeedKind.SOURCES:
            rows = read_ratings(download.path, TableOptions(), rating=feed.rating)
            await services.analysis.run(lambda: list(islice(rows, 1)))
        elif feed.kind is FeedKind.ARTICLES or is_feed(download.opening()):
            return (await content_of(services, download)).title
        else:
            checks = read_fact_checks(download.path, TableOptions())
            await services.analysis.run(lambda: list(islice(checks, 1)))
    return None
