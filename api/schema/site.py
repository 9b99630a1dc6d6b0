"""The GraphQL type that describes this server."""

from api.resolvers import site
from api.schema.declare import field, object_type, through
from api.schema.feed import StarterFeed


@object_type
class Site:
    """What a frontend needs to know of this server."""

    name: str = field("The name that its operator gave it.", through("site_name"))
    demo: bool = field("Whether its data is invented. If so, tell the user.")
    reads_images: bool = field("Whether it takes pictures of text.", through("images"))
    neo4j_browser_url: str | None = field(
        "Opens Neo4j Browser on this graph. Append `&cmd=edit&arg=` and a query to fill that in."
    )
    has_evidence: bool = field("Whether any fact-check is stored.", site.has_evidence)
    fact_checks_to_embed: int = field(
        "How many fact-checks are as yet found only by their words.", site.fact_checks_to_embed
    )
    starter_set: list[StarterFeed] = field(
        "What `addStarterSet` subscribes to.", site.starter_feeds
    )
