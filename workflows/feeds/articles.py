"""Taking in the articles of an RSS or Atom feed."""

from dataclasses import replace
from functools import partial

from core.articles import article_id
from core.errors import Refusal
from core.feeds import Feed, FeedCounts
from core.pages import FeedEntry
from core.progress import Progress
from core.submissions import Link, Submission
from core.verdicts import Cause
from graph.articles import articles
from ingest.fetching.fetcher import Permit
from workflows.articles.fetching import fetch_article
from workflows.articles.storing import prepare, store_articles
from workflows.feeds.downloading import Download, content_of
from workflows.feeds.entries import take_entries
from workflows.runtime.services import Services

_FEWEST_WORDS = 30


async def take_articles(services: Services, feed: Feed, download: Download, _: Progress) -> Feed:
    entries = {each.link.key: each for each in (await content_of(services, download)).entries}
    unseen = [entry.link for key, entry in entries.items() if key not in feed.seen]
    stored = await articles.by_links(services.store, unseen)
    feed = replace(feed, seen=feed.seen | {link.key for link in stored})
    return await take_entries(
        services, feed, download, entries, partial(_take, services, feed, download.reply.link)
    )


async def _take(
    services: Services,
    feed: Feed,
    origin: Link,
    entry: FeedEntry,
    counts: FeedCounts,
    permit: Permit,
) -> None:
    """A feed is trusted only for its own site."""
    own = entry.link.domain == origin.domain
    try:
        submission = await fetch_article(services, entry.link, feed.id, permit=permit)
        if own and submission.fetch and submission.domain == origin.domain:
            submission = replace(submission, fetch=replace(submission.fetch, submitter=None))
    except Refusal as refusal:
        text = (own and entry.text) or ""
        if refusal.is_temporary or len(text.split()) < _FEWEST_WORDS:
            raise
        submission = Submission(
            text, entry.title, entry.author, entry.published_at, entry.link, origin.domain
        )
    dated = replace(submission, published_at=submission.published_at or entry.published_at)
    prepared = await prepare(services, [(article_id(dated.text), dated)])
    counts.added += len(await store_articles(services, prepared, Cause.FEED))
