"""The state of the server, its indexes and the job queue."""

import re
from datetime import timedelta
from operator import methodcaller

from graph.runtime.store import Locks, Runner, Store, Transaction
from migrations import all_migrations

_SCHEMA_CHANGE = re.compile(r"(CREATE|DROP) (?:\w+ )?(?:INDEX|CONSTRAINT) (\w+)")


async def server_version(runner: Runner) -> str:
    [row] = await runner.run(
        "CALL dbms.components() YIELD name, versions WHERE name = 'Neo4j Kernel' RETURN versions"
    )
    return str(row["versions"][0])


async def index_states(runner: Runner) -> dict[str, str]:
    """The state of each index that migrations make. A constraint's index shares its name."""
    rows = await runner.run("SHOW INDEXES YIELD name, state")
    states = {row["name"]: row["state"] for row in rows}
    return {name: states.get(name, "MISSING") for name in _definitions()}


async def make_index(store: Store, name: str) -> None:
    for statement in (_definitions()[name], "CALL db.awaitIndexes(3600)"):
        await store.write(methodcaller("run", statement), patient=True, locks=Locks.NONE)


async def jobs_given_up(runner: Runner) -> list[tuple[str, int, str | None]]:
    """For each kind of job that was given up: the kind, the count, and one of the errors."""
    rows = await runner.run(
        """
        MATCH (j:Job) WHERE j.dueAt IS NULL
        RETURN j.kind AS kind, count(*) AS count, max(j.error) AS error ORDER BY kind
        """
    )
    return [(row["kind"], row["count"], row["error"]) for row in rows]


async def revive_jobs(tx: Transaction) -> None:
    await tx.run("MATCH (j:Job) WHERE j.dueAt IS NULL SET j.dueAt = datetime(), j.attempts = 0")


async def jobs_overdue(runner: Runner, by: timedelta) -> dict[str, int]:
    rows = await runner.run(
        """
        MATCH (j:Job) WHERE j.dueAt < datetime() - $by
        RETURN j.kind AS kind, count(*) AS count ORDER BY kind
        """,
        by=by,
    )
    return {row["kind"]: row["count"] for row in rows}


def _definitions() -> dict[str, str]:
    latest = {
        change[2]: statement
        for migration in all_migrations()
        for statement in migration.statements
        if (change := _SCHEMA_CHANGE.match(statement))
    }
    return {name: statement for name, statement in latest.items() if statement.startswith("CREATE")}
