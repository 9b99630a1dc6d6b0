"""The write lock, which pauses all writes. Neo4j has no snapshots, so whole reads need it."""

from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager
from typing import TypeVar

import neo4j

from graph.runtime.store import WRITE_LOCK, Locks, Store, Transaction

T = TypeVar("T")

# Giving a node a unique key locks that key exclusively. The old node is found without its index,
# since two holders that had both shared the key's lock would wait for each other.
_TAKE = """
    OPTIONAL MATCH (found:Lock) WHERE found.name + '' = $name
    DELETE found
    CREATE (:Lock {name: $name})
"""


@asynccontextmanager
async def write_lock(store: Store, name: str = WRITE_LOCK) -> AsyncIterator[neo4j.AsyncTransaction]:
    """Wait for running writes, then lock. A transaction holds it, so it dies with the process."""
    await store.write(
        lambda tx: tx.run("MERGE (:Lock {name: $name})", name=name), patient=True, locks=Locks.NONE
    )
    async with store.uncommitted() as transaction:
        await (await transaction.run(f"CYPHER 25 {_TAKE}", name=name)).consume()
        yield transaction


async def write_exclusively(store: Store, work: Callable[[Transaction], Awaitable[T]]) -> T:
    """Run a write while no other is under way."""
    async with write_lock(store):
        return await store.write(work, patient=True, locks=Locks.UNPAUSED)
