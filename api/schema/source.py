"""Sources and their trust."""

from typing import TYPE_CHECKING, Annotated

from strawberry import lazy

from api.resolvers import sources
from api.schema.declare import field, node_type, object_type
from api.schema.node import Node
from core.sources import Source as SourceRecord

if TYPE_CHECKING:
    from api.schema.article import ArticleConnection


@object_type
class Trust:
    """A source's record. All values run from 0 to 1."""

    score: float = field("Drawn toward 0.5 while it rests on few articles.")
    expertise: float | None = field("Its focus on the topic and the wording of its articles.")
    goodwill: float | None = field("Its articles' outcomes, weighted by how often they are read.")
    coherence: float | None = field("Its articles' outcomes, the newest weighing most.")
    article_count: int = field("How many articles the score rests on.")
    decided_count: int = field("How many of those people decided.")


@node_type(SourceRecord)
class Source(Node):
    """A publisher, known by its registrable domain."""

    domain: str = field("In lower-case ASCII.")
    trust: Trust | None = field(
        "Over all topics, or for one topic's slug. Null when nothing is known.", sources.trust
    )
    articles: Annotated["ArticleConnection", lazy("api.schema.article")] = field(  # type: ignore[valid-type]
        "What it published, last submitted first.", sources.articles
    )
