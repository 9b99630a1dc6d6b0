"""Topics."""

from api.schema.declare import field, node_type
from api.schema.node import Node
from core import topics


@node_type(topics.Topic)
class Topic(Node):
    """One of the ten subjects that articles are sorted into."""

    name: str = field("For people.")
    slug: str = field("For filters.")
