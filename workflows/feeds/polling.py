"""Polling a feed, and noting how that went."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta
from functools import partial

from core.clock import now
from core.errors import ErrorCode, Refusal
from core.feeds import Feed, FeedKind
from core.jobs import JobKind
from core.progress import Progress, silent
from graph.feeds import feeds
from workflows.feeds.articles import take_articles
from workflows.feeds.downloading import MOST_FEED_BYTES, MOST_LIST_BYTES, downloaded
from workflows.feeds.fact_checks import take_fact_checks
from workflows.feeds.ratings import take_ratings
from workflows.runtime.services import Services

_TAKERS = {
    FeedKind.ARTICLES: take_articles,
    FeedKind.FACT_CHECKS: take_fact_checks,
    FeedKind.SOURCES: take_ratings,
}
# A server that cannot say "not modified" is not asked for a large file every quarter of an hour.
_BYTES_A_SECOND = 10_000_000 / 3_600
_LARGE_FROM = 2_000_000


def job_kind(feed: Feed) -> JobKind:
    """A list can take minutes, so lists are polled apart from articles."""
    return JobKind.POLL_FEED if feed.kind is FeedKind.ARTICLES else JobKind.POLL_LIST


async def poll(services: Services, ids: Sequence[str], progress: Progress = silent) -> float | None:
    """Returns the seconds until the next poll."""
    for feed in await feeds.listed(services.store, ids):
        if feed.not_before and feed.not_before > now():
            return (feed.not_before - now()).total_seconds()
        try:
            polled, size = await _poll(services, replace(feed, error=None), progress)
        except Refusal as refusal:
            if refusal.code is ErrorCode.UNAVAILABLE:
                raise
            until = now() + timedelta(seconds=refusal.retry_after or 0)
            polled, size = replace(feed, error=refusal.message, not_before=until), 0
        succeeded_at = feed.succeeded_at if polled.error else now()
        polled = replace(polled, polled_at=now(), succeeded_at=succeeded_at)
        await services.commit(partial(feeds.save, feed=polled))
        rest = size / _BYTES_A_SECOND if size >= _LARGE_FROM else 0
        return max(60 * services.settings.feed_minutes, rest)
    return None


async def _poll(services: Services, feed: Feed, progress: Progress) -> tuple[Feed, int]:
    most = MOST_FEED_BYTES if feed.kind is FeedKind.ARTICLES else MOST_LIST_BYTES
    async with downloaded(services, feed, most, progress) as download:
        if download is None:
            return feed, 0
        if not download.size:
            return replace(feed, error="The download is empty. Nothing was withdrawn."), 0
        return await _TAKERS[feed.kind](services, feed, download, progress), download.size
