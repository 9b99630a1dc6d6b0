"""GraphQL types for subscriptions."""

from datetime import datetime

from api.schema.declare import field, object_type
from core.feeds import FeedKind


@object_type
class FeedCounts:
    """What a feed held when it last had something new."""

    listed: int = field("All its entries.")
    added: int = field("Those that were new.")
    changed: int = field("Those that were corrected.")
    withdrawn: int = field("Those that had left it.")
    bad: int = field("Those that could not be read.")
    postponed: int = field("Those whose pages failed for the moment, and will be tried again.")
    forbidden: int = field("Those whose pages robots.txt forbids.")


@object_type
class Feed:
    """An address that is polled for articles, fact-checks or ratings of sources."""

    url: str = field("Its address.")
    kind: FeedKind = field("What it holds.")
    title: str | None = field("The title that the feed gives itself.")
    polled_at: datetime | None = field("When it was last polled.")
    succeeded_at: datetime | None = field("When a poll last went well.")
    error: str | None = field("Why the last poll failed, if it did.")
    counts: FeedCounts | None = field("Null until a poll has gone well.")


@object_type
class StarterFeed:
    """A public feed that the starter set subscribes to."""

    name: str = field("Its name.")
    url: str = field("Its address.")
    kind: FeedKind = field("What it holds.")
    terms: str = field("Who made it, and on what terms it may be used.")
