"""The network around a source, and the whole network as GraphML."""

import asyncio
from collections.abc import Collection, Iterable
from dataclasses import replace
from typing import IO

from core.errors import invalid
from core.network import Network, NetworkEdge, NetworkNode, NodeKind
from graph.runtime.store import Store
from graph.sources import network, sources
from ingest.urls import parse_domain

MAX_DEPTH = 3
MAX_NODES = 200


async def source_network(store: Store, domain: str, depth: int, limit: int) -> Network:
    """The network around a source. Sites that share an account or address are one step apart."""
    for field, value, most in (("depth", depth, MAX_DEPTH), ("limit", limit, MAX_NODES)):
        if not 1 <= value <= most:
            raise invalid(f"`{field}` is {value}, and must be from 1 to {most}.", field)
    key = parse_domain(domain)
    source = (await sources.by_domains(store, [key])).get(key)
    centre = NetworkNode(
        NodeKind.SOURCE, key, source.trust.score if source and source.trust else None
    )
    nodes, edges, truncated = {centre.id: centre}, set[NetworkEdge](), False

    async def step(frontier: Collection[NetworkNode]) -> list[NetworkNode]:
        nonlocal truncated
        reached = []
        for start, edge, end in (
            await network.around(store, frontier, limit + 1) if frontier else ()
        ):
            new = [node for node in (start, end) if node.id not in nodes]
            if len(nodes) + len(new) > limit or len(edges) >= 5 * limit:
                truncated = True
                continue
            nodes.update({node.id: node for node in new})
            edges.add(edge)
            reached += new
        return reached

    frontier = [centre]
    for _ in range(depth):
        reached = await step(frontier)
        reached += await step([node for node in reached if node.kind is not NodeKind.SOURCE])
        frontier = [node for node in reached if node.kind is NodeKind.SOURCE]
    return await asyncio.to_thread(_clustered, nodes.values(), edges, truncated)


async def export_network(store: Store, target: IO[bytes]) -> Network:
    import networkx as nx

    publishers, ties = await network.whole(store)
    nodes = {*publishers, *(node for start, _, end in ties for node in (start, end))}
    whole = _clustered(nodes, [edge for _, edge, _ in ties], truncated=False)
    graph: nx.MultiDiGraph[str] = nx.MultiDiGraph()
    for node in whole.nodes:
        trust = {} if node.trust is None else {"trust": node.trust}
        graph.add_node(
            node.id, label=node.name, kind=node.kind.value, cluster=node.cluster, **trust
        )
    for number, edge in enumerate(whole.edges):
        graph.add_edge(
            edge.start, edge.end, f"e{number}", kind=edge.kind.value, weight=float(edge.count)
        )
    nx.write_graphml(graph, target, named_key_ids=True)
    return whole


def _clustered(
    nodes: Iterable[NetworkNode], edges: Collection[NetworkEdge], truncated: bool
) -> Network:
    # Imported here because NetworkX is large, and few callers need it.
    from trust.clusters import clusters

    by_id = {node.id: node for node in nodes}
    numbers = clusters(by_id, edges)
    return Network(
        tuple(replace(node, cluster=numbers[id_]) for id_, node in by_id.items()),
        tuple(sorted(edges, key=lambda edge: (edge.start, edge.end, edge.kind))),
        truncated,
    )
