"""The GraphQL type for topics."""

from api.schema.declare import field, node_type
from api.schema.node import Node
from core import topics


@node_type(topics.Topic)
class Topic(Node):
    """One of the ten subjects that articles are sorted into."""

    name: str = field("The name to show to people.")
    slug: str = field("The identifier to use in filters.")
