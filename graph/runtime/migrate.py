"""Running the migrations that bring a store up to this release."""

from collections.abc import AsyncIterator
from contextlib import aclosing, asynccontextmanager, suppress
from math import inf

from neo4j.exceptions import ClientError

from core.connection import Connection
from core.errors import invalid
from core.progress import Progress, silent
from core.settings import Settings
from graph.runtime.store import Locks, Runner, Store, Transaction
from migrations import Migration, all_migrations


@asynccontextmanager
async def open_store(
    settings: Settings, connection: Connection, progress: Progress = silent
) -> AsyncIterator[Store]:
    """The store, migrated to this release."""
    async with aclosing(Store(connection, settings.neo4j_timeout_seconds)) as store:
        if await is_half_restored(store):
            raise invalid(
                "A restore into this store has not finished, so it may hold only part of its data. "
                "Wait for it, or run `newsweave restore` again."
            )
        await migrate(store, progress)
        yield store


async def is_half_restored(runner: Runner) -> bool:
    return bool(await runner.run("MATCH (:UnfinishedRestore) RETURN 1 LIMIT 1"))


async def migrate(store: Store, progress: Progress = silent, until: float = inf) -> None:
    if not await _pending(store, until):
        return
    progress("Migrating the graph")
    # If two first starts race, one gets an error because the other made the constraint.
    with suppress(ClientError):
        await _alone(
            store,
            "CREATE CONSTRAINT lock_name IF NOT EXISTS FOR (l:Lock) REQUIRE l.name IS UNIQUE",
        )

    async def under_lock(lock: Transaction) -> None:
        # An open transaction holds the lock, so it cannot outlive a killed process.
        await lock.run("MERGE (l:Lock {name: 'migration'}) SET l.at = datetime()")
        for migration in await _pending(store, until):
            await _apply(store, migration)

    await store.write(under_lock, patient=True, locks=Locks.BESIDE)


async def _pending(runner: Runner, until: float) -> list[Migration]:
    rows = await runner.run("MATCH (m:Migration) RETURN m.number AS number, m.checksum AS checksum")
    known = {migration.number: migration for migration in all_migrations()}
    for row in rows:
        if row["number"] not in known:
            raise invalid(
                f"This store has migration {row['number']}, from a newer release of Newsweave. "
                "Nothing was changed. Upgrade Newsweave to open it."
            )
        if row["checksum"] != known[row["number"]].checksum:
            raise invalid(
                f"Migration {row['number']} is not the one that this store was made with. "
                "Nothing was changed. Install an unmodified release of Newsweave."
            )
    done = {row["number"] for row in rows}
    return [each for number, each in known.items() if number not in done and number <= until]


async def _apply(store: Store, migration: Migration) -> None:
    for statement in migration.statements:
        await _alone(store, statement)
    await _alone(store, "CALL db.awaitIndexes(3600)")
    await _alone(
        store,
        """
        MERGE (m:Migration {number: $number})
        SET m.name = $name, m.checksum = $checksum, m.appliedAt = datetime()
        """,
        number=migration.number,
        name=migration.name,
        checksum=migration.checksum,
    )


async def _alone(store: Store, statement: str, **parameters: object) -> None:
    """Run a statement in its own transaction: Neo4j cannot mix schema and data changes."""
    await store.write(lambda tx: tx.run(statement, **parameters), patient=True, locks=Locks.NONE)


async def applied(runner: Runner) -> list[str]:
    rows = await runner.run("MATCH (m:Migration) RETURN m {.number, .name} AS m ORDER BY m.number")
    return [f"{row['m']['number']:04}_{row['m']['name']}" for row in rows]
