"""The GraphQL type that describes this server."""

from api.schema.declare import field, object_type, through


@object_type
class Site:
    """What a frontend needs to know of this server."""

    name: str = field("The name that its operator gave it.", through("site_name"))
    demo: bool = field("Whether its data is invented. If so, tell the user.")
    reads_images: bool = field("Whether it takes pictures of text.", through("images"))
    neo4j_browser_url: str | None = field(
        "Opens Neo4j Browser on this graph. Append `&cmd=edit&arg=` and a query to fill that in."
    )
