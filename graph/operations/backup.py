"""Reading the whole graph as it is at one moment."""

from collections.abc import Callable

from core.backups import Entry, Node, Origin, Relationship
from core.clock import now
from graph.operations.backup_properties import READ, packed
from graph.runtime.store import Store
from graph.runtime.write_lock import write_lock

_MIGRATIONS = "CYPHER 25 MATCH (m:Migration) RETURN m.number, m.checksum ORDER BY m.number"
_NODES = f"CYPHER 25 MATCH (x:!Lock) RETURN elementId(x), labels(x), {READ} AS properties"
_RELATIONSHIPS = f"""
    CYPHER 25 MATCH (a)-[x]->(b) RETURN elementId(a), type(x), elementId(b), {READ} AS properties
"""


async def dump(store: Store, keep: Callable[[Entry], None]) -> None:
    """Read the graph in the transaction that holds the write lock, so a lost lock fails it."""
    async with write_lock(store) as transaction:
        keep(Origin(await (await transaction.run(_MIGRATIONS)).values(), now().isoformat()))
        async for key, labels, properties in await transaction.run(_NODES):
            keep(Node(key, labels, packed(properties)))
        async for start, kind, end, properties in await transaction.run(_RELATIONSHIPS):
            keep(Relationship(start, kind, end, packed(properties)))
