"""GraphQL types for the review queue."""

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
    source: Source | None = field(
        "The source to rate, or the checker to approve.", reviewing.queued_source
    )
    author: Author | None = field("The author to rate.", reviewing.queued_author)
    article: Article | None = field("The article to review.", reviewing.queued_article)
    requests: int | None = field("For an article: its distinct requests and its rewordings' too.")
    rewordings: list[Article] = field(
        "Undecided articles that make the same claim, the most requested first.",
        reviewing.rewordings,
    )
    match: FactCheckMatch | None = field("The match of `article` to confirm or reject.")
    reports: list[str] = field("What those who reported `article` said: the latest 20.")
