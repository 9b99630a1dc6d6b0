"""GraphQL types for sources and their trust."""

from datetime import datetime
from typing import TYPE_CHECKING, Annotated

from strawberry import lazy

from api.resolvers import sources
from api.schema.declare import field, node_type, object_type
from api.schema.node import Node
from api.schema.paging import connection_of
from api.schema.topic import Topic
from core.ratings import Author as AuthorRecord
from core.ratings import CheckKind, CheckResult
from core.sources import Source as SourceRecord

if TYPE_CHECKING:
    from api.schema.article import ArticleConnection


@object_type
class Trust:
    """A source's record. All values run from 0 to 1."""

    score: float = field("Its trust. With few articles, it stays near its rating or 0.5.")
    expertise: float | None = field("Its focus on the topic and the wording of its articles.")
    goodwill: float | None = field("Its articles' outcomes, weighted by how often they are read.")
    coherence: float | None = field("Its articles' outcomes, the newest weighing most.")
    article_count: int = field("How many articles the score rests on.")
    decided_count: int = field("How many of those articles were decided by people.")


@object_type
class TopicTrust:
    """A source's record on one topic."""

    topic: Topic = field("The topic.")
    trust: Trust = field("Its record there.")


@object_type
class TrustPoint:
    """A source's trust at one time."""

    at: datetime = field("When its trust reached this score.")
    score: float = field("From 0 to 1.")


@object_type
class SourceCheck:
    """One of six checks of a source."""

    kind: CheckKind = field("Which check this is.")
    result: CheckResult = field("The result of the check.")
    explanation: str = field("The reason for the result, as a sentence.")


@object_type
class SourceRating:
    """A rating of a source, or of a part of it."""

    origin: str = field("`reviewer`, or the name of the list that it was imported from.")
    scope: str | None = field("The subdomain or path that it is for; null for the whole site.")
    value: float | None = field("From 0 to 1.")
    satire: bool = field("Whether it calls the site satire.")
    explanation: str | None = field("A reviewer's reasons.")
    at: datetime = field("When it was given or imported.")


@node_type(SourceRecord)
class Source(Node):
    """A publisher, known by its registrable domain."""

    domain: str = field("In lower-case ASCII.")
    trust: Trust | None = field(
        "Over all topics, or for one topic's slug. Null when nothing is known.", sources.trust
    )
    topics: list[TopicTrust] = field("Its trust on each topic that it covers.", sources.topics)
    trust_history: list[TrustPoint] = field(
        "The last `first` changes of its trust, oldest first.", sources.trust_history
    )
    rating: float | None = field("The latest reviewer's rating, or else the mean of imported ones.")
    ratings: list[SourceRating] = field("Where its ratings come from.", sources.ratings)
    trusted: bool = field("Whether it is rated highly. Computed trust never makes it so.")
    satire: bool = field("Whether it is rated as satire.")
    fact_checker: bool = field("Whether its fact-checks are approved, and so count.")
    approved_because: str | None = field("The list that approved it, if no reviewer did.")
    imitates: "Source | None" = field("The trusted site that its name resembles.", sources.imitates)
    checks: list[SourceCheck] = field("The results of all six checks.", sources.checks_of)
    articles: Annotated["ArticleConnection", lazy("api.schema.article")] = field(  # type: ignore[valid-type]
        "What it published.", sources.articles
    )


SourceConnection = connection_of(Source)


@node_type(AuthorRecord)
class Author(Node):
    """A byline on one source. The same name on another source is another author."""

    name: str = field("The name as it was first seen.")
    source: Source = field("Where they write.", sources.referred_to)
    rating: float | None = field("A reviewer's rating, from 0 to 1.")
    article_count: int = field("How many stored articles they wrote.")


@object_type
class SourceTrustEvent:
    """A source's trust has moved enough to matter."""

    cursor: str = field("Keep the last one, and pass it as `after` to resume.", sources.cursor)
    source: Source = field("The source as it is now.", sources.referred_to)
    previous: float | None = field("Its trust in its previous event.")
    current: float | None = field("Its trust at the time of this event.")
    at: datetime = field("When it happened.")
