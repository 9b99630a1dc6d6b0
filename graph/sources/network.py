"""The edges between sources, and to the accounts and addresses that they share."""

from collections.abc import Collection, Sequence
from datetime import datetime
from ipaddress import ip_address, ip_network

from core.network import EdgeKind, NetworkEdge, NetworkNode, NodeKind
from core.pages import WebPage
from core.submissions import Link
from graph.runtime.store import Row, Runner, Transaction

Tie = tuple[NetworkNode, NetworkEdge, NetworkNode]

_TYPES = "|".join(EdgeKind)
_TIE = """
    WITH r, startNode(r) AS s, endNode(r) AS e
    RETURN type(r) AS kind, coalesce(r.count, 1) AS count, s.domain AS start,
           s.trust AS start_trust, coalesce(e.domain, e.ip, e.id) AS end, e.trust AS end_trust
"""
_ENDS = {EdgeKind.USES: NodeKind.TRACKER, EdgeKind.RESOLVES_TO: NodeKind.ADDRESS}


async def record_page(
    tx: Transaction, link: Link, page: WebPage, addresses: Sequence[str], at: datetime
) -> None:
    """Store what a fetch shows of the site. A page's links count once, however often it is read."""
    await tx.run(
        """
        UNWIND $domains AS domain
        MERGE (each:Source {domain: domain})
        ON CREATE SET each.firstSeenAt = $at
        WITH count(*) AS _
        MATCH (s:Source {domain: $domain})
        FOREACH (row IN $addresses |
            MERGE (address:Address {ip: row.ip})
            ON CREATE SET address.network = row.network
            MERGE (s)-[seen:RESOLVES_TO]->(address)
            SET seen.first = coalesce(seen.first, $at), seen.last = $at
        )
        FOREACH (row IN $trackers |
            MERGE (tracker:Tracker {id: row.id})
            ON CREATE SET tracker.kind = row.kind
            MERGE (s)-[:USES]->(tracker)
        )
        MERGE (page:Page {key: $key})
        ON CREATE SET page.url = $url, page.address = $address
        WITH s, page WHERE page.linksCounted IS NULL
        SET page.linksCounted = true
        WITH s
        UNWIND keys($links) AS domain
        MATCH (other:Source {domain: domain})
        MERGE (s)-[link:LINKS_TO]->(other)
        SET link.count = coalesce(link.count, 0) + $links[domain]
        """,
        domain=link.domain,
        domains=sorted({link.domain, *page.links}),
        key=link.key,
        url=link.url,
        address=link.address,
        links=dict(page.links),
        addresses=[{"ip": ip, "network": _network_of(ip)} for ip in sorted(addresses)],
        trackers=[{"id": each.id, "kind": each.kind.value} for each in page.trackers],
        at=at,
    )


async def mark_copies(tx: Transaction, copies: Sequence[tuple[str, str, str | None]]) -> None:
    """Record which source each (domain, article id) copied, if any, and update `COPIES`."""
    await tx.run(
        """
        UNWIND $rows AS row
        MATCH (s:Source {domain: row[0]}), (a:Article {id: row[1]})
        CALL (s, a, row) {
            MATCH (s)-[published:PUBLISHED]->(a)
            WITH published, [[published.copiedFrom, -1], [row[2], 1]] AS steps
            SET published.copiedFrom = row[2]
            WITH steps
            UNWIND steps AS step
            MATCH (original:Source {domain: step[0]})
            MERGE (s)-[copies:COPIES]->(original)
            ON CREATE SET copies.count = 0
            SET copies.count = copies.count + step[1]
            WITH copies WHERE copies.count <= 0
            DELETE copies
        }
        """,
        rows=sorted(copies, key=lambda row: row[:2]),
    )


async def around(runner: Runner, nodes: Collection[NetworkNode], most: int) -> list[Tie]:
    """The closest ties of each node, up to a limit of `most`."""
    rows = await runner.run(
        f"""
        CALL () {{
            UNWIND $SOURCE AS name MATCH (n:Source {{domain: name}}) RETURN n
            UNION ALL UNWIND $TRACKER AS name MATCH (n:Tracker {{id: name}}) RETURN n
            UNION ALL UNWIND $ADDRESS AS name MATCH (n:Address {{ip: name}}) RETURN n
        }}
        CALL (n) {{
            MATCH (n)-[r:{_TYPES}]-()
            RETURN r ORDER BY $ranks[type(r)], coalesce(r.count, 1) DESC LIMIT $most
        }}
        WITH DISTINCT r
        {_TIE}
        ORDER BY $ranks[kind], count DESC, start, end LIMIT 10 * $most
        """,
        **{kind.value: [node.name for node in nodes if node.kind is kind] for kind in NodeKind},
        ranks={kind.value: rank for rank, kind in enumerate(EdgeKind)},
        most=most,
    )
    return [_tie_from(row) for row in rows]


async def whole(runner: Runner) -> tuple[list[NetworkNode], list[Tie]]:
    """Every tie, and every source that has published something."""
    ties = await runner.run(f"MATCH (:Source)-[r:{_TYPES}]->() {_TIE}")
    publishers = await runner.run(
        "MATCH (s:Source) WHERE EXISTS { (s)-[:PUBLISHED]->() } RETURN [s.domain, s.trust] AS s"
    )
    return [NetworkNode(NodeKind.SOURCE, *row["s"]) for row in publishers], list(
        map(_tie_from, ties)
    )


def _tie_from(row: Row) -> Tie:
    kind = EdgeKind(row["kind"])
    start = NetworkNode(NodeKind.SOURCE, row["start"], row["start_trust"])
    end = NetworkNode(_ENDS.get(kind, NodeKind.SOURCE), row["end"], row["end_trust"])
    return start, NetworkEdge(kind, start.id, end.id, row["count"]), end


def _network_of(ip: str) -> str:
    """The address's network, wide enough that a host's own rotation does not look like a move."""
    return str(ip_network((ip, 16 if ip_address(ip).version == 4 else 32), strict=False))
