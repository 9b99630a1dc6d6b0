"""The review queue, and feeds."""

from datetime import datetime

from api.resolvers import reviewing
from api.schema.article import Article
from api.schema.declare import field, object_type
from api.schema.source import Author, Source
from core.review_queue import QueueKind


@object_type
class ReviewQueueItem:
    """Something that a reviewer should look at. The field that `kind` names is set."""

    kind: QueueKind = field("What it is.")
    priority: float = field("Roughly how many readings a review would bear on.")
    reason: str = field("Why it is here.")
    source: Source | None = field("To rate.", reviewing.queued_source)
    author: Author | None = field("To rate.", reviewing.queued_author)
    article: Article | None = field("To review.", reviewing.queued_article)


@object_type
class Feed:
    """An RSS or Atom feed that is polled for articles."""

    url: str = field("Its address.")
    title: str | None = field("As it calls itself.")
    polled_at: datetime | None = field("When it was last polled.")
    error: str | None = field("Why that poll failed, if it did.")
