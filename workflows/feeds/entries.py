"""Going through the entries of an RSS or Atom feed, each once."""

from collections.abc import Awaitable, Callable, Mapping
from dataclasses import replace

from core.feeds import Feed, FeedCounts
from core.pages import FeedEntry
from workflows.feeds.downloading import Download

ENTRIES_A_POLL = 50

Take = Callable[[FeedEntry, FeedCounts], Awaitable[bool]]
"""Deals with one entry and counts it. Returns False to have it tried again at the next poll."""


async def take_entries(
    feed: Feed, download: Download, entries: Mapping[str, FeedEntry], take: Take
) -> Feed:
    seen, counts = feed.seen & entries.keys(), FeedCounts(listed=len(entries))
    for key in [key for key in entries if key not in seen][:ENTRIES_A_POLL]:
        if await take(entries[key], counts):
            seen |= {key}
    polled = replace(feed, seen=frozenset(seen), counts=counts, etag=None, modified=None)
    # If entries are left over, the next poll must not get a "not modified" reply.
    return polled if entries.keys() - seen else download.noted_in(polled)
