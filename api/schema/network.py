"""GraphQL types for the network of sources."""

from strawberry import ID

from api.resolvers import sources
from api.schema.declare import field, object_type, through
from api.schema.source import Source
from core.network import EdgeKind, NodeKind


@object_type
class NetworkMember:
    """A source, or an account or address that sources can share."""

    key: ID = field("What `start` and `end` of an edge call it.", through("id"))
    source: Source | None = field("Null unless it is a source.", sources.of_network_node)
    kind: NodeKind = field("What it is.")
    name: str = field("The domain, the account's id or the IP address.")
    trust: float | None = field("The trust of a source node, if it is known.")
    cluster: int = field("Closely tied nodes share a number; 0 is the largest cluster.")


@object_type
class NetworkNode(NetworkMember):
    """A `NetworkMember` with an `id`. A cache that keys on ids alone confuses it with a source."""

    id: ID = field("For a source, the `id` of its `Source`.")


@object_type
class NetworkEdge:
    """A tie from a source to another node."""

    kind: EdgeKind = field("What the tie is.")
    start: ID = field("The `id` of the source that it is from.")
    end: ID = field("The `id` of the node that it is to.")
    count: int = field("How many links or copied articles; otherwise 1.")


@object_type
class SourceNetwork:
    """The part of the network around one source."""

    nodes: list[NetworkNode] = field("The source itself comes first.")
    members: list[NetworkMember] = field(
        "The same as `nodes`, without ids. Use this with Relay.", through("nodes")
    )
    edges: list[NetworkEdge] = field("The ties that were followed.")
    truncated: bool = field("Whether `limit` left some out. The closest ties are kept.")
