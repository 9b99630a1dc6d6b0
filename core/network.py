"""The network of sources, and of the accounts and addresses that they share."""

from dataclasses import dataclass
from enum import StrEnum


class NodeKind(StrEnum):
    SOURCE = "SOURCE"
    TRACKER = "TRACKER"
    ADDRESS = "ADDRESS"


class EdgeKind(StrEnum):
    """The kinds of tie in the network, from the closest to the loosest."""

    IMITATES = "IMITATES"
    COPIES = "COPIES"
    USES = "USES"
    LINKS_TO = "LINKS_TO"
    RESOLVES_TO = "RESOLVES_TO"


@dataclass(frozen=True, slots=True)
class NetworkNode:
    kind: NodeKind
    name: str
    trust: float | None = None
    cluster: int = 0

    @property
    def id(self) -> str:
        return f"{self.kind.lower()}_{self.name}"


@dataclass(frozen=True, slots=True)
class NetworkEdge:
    kind: EdgeKind
    start: str
    end: str
    count: int


@dataclass(frozen=True, slots=True)
class Network:
    nodes: tuple[NetworkNode, ...]
    edges: tuple[NetworkEdge, ...]
    truncated: bool
