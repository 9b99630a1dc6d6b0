"""Filling an empty store from a backup."""

from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager

from core.backups import Node, Origin, Relationship
from core.errors import invalid
from core.progress import Progress
from graph.operations.backup_properties import WRITE, unpacked
from graph.runtime.migrate import is_half_restored, migrate
from graph.runtime.store import Locks, Row, Store
from graph.runtime.write_lock import write_lock
from migrations import all_migrations

# The labels that a store has even if Newsweave has only been started on it.
_FURNITURE = "Migration|Topic|Ledger|Lock|Setting|Job|Tally"
_AT_ONCE = 2000


def check_origin(origin: Origin) -> None:
    known = {migration.number: migration.checksum for migration in all_migrations()}
    for number, checksum in origin.migrations:
        if number not in known:
            raise invalid(
                f"This backup has migration {number}, from a newer release of Newsweave. "
                "Nothing was changed. Upgrade Newsweave to restore it."
            )
        if checksum != known[number]:
            raise invalid(
                f"Migration {number} is not the one that this backup was made with. "
                "Nothing was changed. Install the release that made it."
            )


@asynccontextmanager
async def loading(store: Store, origin: Origin, progress: Progress) -> AsyncIterator[None]:
    """Add nodes, then relationships, in this block. Nothing opens the store until it succeeds."""
    await _require_empty(store)
    await migrate(store, progress, until=max(number for number, _ in origin.migrations))
    async with write_lock(store, "restore"):
        async with write_lock(store):
            await _require_empty(store)
            await _clear(store)
            yield
            await _drop_keys(store)
        await migrate(store, progress)
        await _write(store, "CALL db.awaitIndexes(3600)")
        await _write(store, "MATCH (mark:UnfinishedRestore) DELETE mark")


async def add_nodes(store: Store, nodes: Sequence[Node]) -> None:
    await _write(
        store,
        f"""
        UNWIND $rows AS row
        CREATE (x:Restored:$(row.labels) {{restoredKey: row.key}})
        {WRITE}
        WITH x, row
        UNWIND row.vectors AS vector
        CALL db.create.setNodeVectorProperty(x, vector[0], vector[1])
        """,
        rows=[unpacked(n.properties) | {"key": n.key, "labels": n.labels} for n in nodes],
    )


async def add_relationships(store: Store, relationships: Sequence[Relationship]) -> None:
    await _write(
        store,
        f"""
        UNWIND $rows AS row
        MATCH (a:Restored {{restoredKey: row.start}}) USING INDEX a:Restored(restoredKey)
        MATCH (b:Restored {{restoredKey: row.end}}) USING INDEX b:Restored(restoredKey)
        CREATE (a)-[x:$(row.type)]->(b)
        {WRITE}
        WITH x, row
        UNWIND row.vectors AS vector
        CALL db.create.setRelationshipVectorProperty(x, vector[0], vector[1])
        """,
        rows=[
            unpacked(r.properties) | {"start": r.start, "type": r.type, "end": r.end}
            for r in relationships
        ],
    )


async def _require_empty(store: Store) -> None:
    in_use = await store.run(f"MATCH (n:!({_FURNITURE})) RETURN 1 LIMIT 1")
    if in_use and not await is_half_restored(store):
        raise invalid(
            "This store is not empty. Nothing was changed. Restore into a new NEWSWEAVE_HOME, "
            "or into an empty Neo4j."
        )


async def _clear(store: Store) -> None:
    await _write(store, "MERGE (:UnfinishedRestore)")
    await _for_all(store, "()-[x]->()", "DELETE x")
    await _for_all(store, "(x:!(UnfinishedRestore|Lock))", "DELETE x")
    # Relationships find their ends by this index, so that no table of nodes is kept in memory.
    await _write(store, "CREATE INDEX restored_key IF NOT EXISTS FOR (n:Restored) ON n.restoredKey")
    await _write(store, "CALL db.awaitIndexes(3600)")


async def _drop_keys(store: Store) -> None:
    await _write(store, "DROP INDEX restored_key IF EXISTS")
    await _for_all(store, "(x:Restored)", "REMOVE x:Restored, x.restoredKey")


async def _for_all(store: Store, pattern: str, change: str) -> None:
    statement = f"MATCH {pattern} WITH x LIMIT {_AT_ONCE} {change} RETURN count(*) AS changed"
    while (await _write(store, statement))[0]["changed"] == _AT_ONCE:
        pass


async def _write(store: Store, statement: str, **parameters: object) -> list[Row]:
    return await store.write(
        lambda tx: tx.run(statement, **parameters), patient=True, locks=Locks.NONE
    )
