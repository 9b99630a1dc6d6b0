"""GraphQL types for the network of sources."""

from strawberry import ID

from api.schema.declare import field, object_type
from core.network import EdgeKind, NodeKind


@object_type
class NetworkNode:
    """A source, or an account or address that sources can share."""

    id: ID = field("For a source, the `id` of its `Source`.")
    kind: NodeKind = field("What it is.")
    name: str = field("The domain, the account's id or the IP address.")
    trust: float | None = field("The trust of a source node, if it is known.")
    cluster: int = field("Closely tied nodes share a number; 0 is the largest cluster.")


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
    edges: list[NetworkEdge] = field("The ties that were followed.")
    truncated: bool = field("Whether `limit` left some out. The closest ties are kept.")
