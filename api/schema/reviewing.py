"""GraphQL types for the review queue and feeds."""

from datetime import datetime

from api.resolvers import reviewing
from api.schema.article import Article
from api.schema.declare import field, object_type
from api.schema.evidence import FactCheckMatch
from api.schema.source import Author, Source
from core.review_queue import QueueKind


@object_type
class ReviewQueueItem:
    """Something that a reviewer should look at. The field that `kind` names is set, and a match
    comes with its article."""

    kind: QueueKind = field("What it is.")
    priority: float = field("Roughly how many readers' requests a review would affect.")
    reason: str = field("Why it is here.")
    source: Source | None = field("The source to rate.", reviewing.queued_source)
    author: Author | None = field("The author to rate.", reviewing.queued_author)
    article: Article | None = field("The article to review.", reviewing.queued_article)
    requests: int | None = field("For an article: its distinct requests and its rewordings' too.")
    rewordings: list[Article] = field(
        "Undecided articles that make the same claim, the most requested first.",
        reviewing.rewordings,
    )
    match: FactCheckMatch | None = field("The match of `article` to confirm or reject.")


@object_type
class Feed:
    """An RSS or Atom feed that is polled for articles."""

    url: str = field("Its address.")
    title: str | None = field("The title that the feed gives itself.")
    polled_at: datetime | None = field("When it was last polled.")
    error: str | None = field("Why that poll failed, if it did.")
