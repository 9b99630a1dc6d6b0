"""Going through the entries of an RSS or Atom feed, each once."""

import logging
from collections.abc import Awaitable, Callable, Mapping
from dataclasses import replace
from datetime import timedelta

from core.clock import now
from core.errors import ErrorCode, Refusal
from core.feeds import Feed, FeedCounts, Postponed
from core.pages import FeedEntry
from core.retrying import GIVE_UP_AFTER
from ingest.fetching.fetcher import Permit
from ingest.fetching.robots import Forbidden, Visit
from ingest.urls import parse_link
from workflows.feeds.downloading import Download
from workflows.runtime.services import Services

ENTRIES_A_POLL = 50
_MOST_POSTPONED = 1_000

Take = Callable[[FeedEntry, FeedCounts, Permit], Awaitable[None]]
"""Deals with one entry and counts it. After a temporary refusal, the entry is tried again."""

log = logging.getLogger("newsweave")


async def take_entries(
    services: Services, feed: Feed, download: Download, listed: Mapping[str, FeedEntry], take: Take
) -> Feed:
    seen, counts = set(feed.seen & listed.keys()), FeedCounts(listed=len(listed))
    waiting = {each.key: each for each in feed.postponed if each.key not in feed.seen}
    # New entries come first, so that pages which keep failing hold up no others.
    due = [key for key in listed if key not in seen and key not in waiting]
    due += [key for key, each in waiting.items() if each.not_before <= now()]
    visit = Visit(services.fetcher, services.settings.feed_pause_seconds)
    for key in due[:ENTRIES_A_POLL]:
        earlier = waiting.pop(key, None)
        entry = listed.get(key) or FeedEntry(
            parse_link(earlier.url if earlier else ""), None, None, None, None
        )
        since = earlier.since if earlier else now()
        if (wait := await _try(visit, take, entry, counts)) is None:
            seen.add(key)
        elif now() - since < GIVE_UP_AFTER:
            waiting[key] = Postponed(key, entry.link.url, since, now() + timedelta(seconds=wait))
        else:
            log.warning("Gave up on a page of the feed %s", feed.id)
            counts.bad += 1
            seen.add(key)
    postponed = tuple(waiting.values())[-_MOST_POSTPONED:]
    counts.postponed = len(postponed)
    polled = replace(
        feed, seen=frozenset(seen), postponed=postponed, counts=counts, etag=None, modified=None
    )
    # If entries are left over, the next poll must not get a "not modified" reply.
    return polled if postponed or listed.keys() - seen else download.noted_in(polled)


async def _try(visit: Visit, take: Take, entry: FeedEntry, counts: FeedCounts) -> int | None:
    """Returns the seconds before another try, or None if the entry is dealt with."""
    try:
        await visit.await_turn(entry.link)
        await take(entry, counts, visit.permit)
    except Forbidden:
        counts.forbidden += 1
    except Refusal as refusal:
        if refusal.code is ErrorCode.UNAVAILABLE:
            raise
        if refusal.is_temporary:
            return refusal.retry_after or 0
        log.info("Left out %s: %s", entry.link.url, refusal.message)
        counts.bad += 1
    except Exception:
        log.exception("An entry of a feed failed, and will be tried again")
        return 0
    return None
