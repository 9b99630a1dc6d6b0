"""Clusters in a network of sources."""

from collections.abc import Iterable

import networkx as nx

from core.network import EdgeKind, NetworkEdge

# Any site links to any other, and many share a host. Copying and shared accounts are closer ties.
_TIES = {
    EdgeKind.USES: 4.0,
    EdgeKind.COPIES: 3.0,
    EdgeKind.LINKS_TO: 0.5,
    EdgeKind.RESOLVES_TO: 0.5,
    EdgeKind.IMITATES: 0.1,
}


def clusters(ids: Iterable[str], edges: Iterable[NetworkEdge]) -> dict[str, int]:
    """Each node's cluster number, 0 for the largest. The same network gives the same numbers."""
    graph: nx.Graph[str] = nx.Graph()
    graph.add_nodes_from(sorted(ids))
    for edge in sorted(edges, key=lambda edge: (edge.start, edge.end, edge.kind)):
        before = graph.get_edge_data(edge.start, edge.end, {"weight": 0})["weight"]
        graph.add_edge(edge.start, edge.end, weight=before + _TIES[edge.kind])
    found = nx.community.louvain_communities(graph, seed=0)
    ordered = sorted(found, key=lambda members: (-len(members), min(members)))
    return {id_: number for number, members in enumerate(ordered) for id_ in members}
