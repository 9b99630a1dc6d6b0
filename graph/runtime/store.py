"""The Neo4j driver: reads, write transactions, and the errors for when Neo4j is unavailable."""

import asyncio
import logging
from collections.abc import AsyncIterator, Awaitable, Callable, Mapping
from contextlib import asynccontextmanager, nullcontext, suppress
from enum import Enum
from random import random
from typing import Any, Protocol, TypeVar

import neo4j
from neo4j import exceptions

from core.connection import Connection
from core.errors import ErrorCode, Refusal, invalid, unavailable

T = TypeVar("T")
Row = Mapping[str, Any]

_WRITERS_BESIDE = 8
_FIRST_PAUSE, _LONGEST_PAUSE = 0.02, 1.0
_DEADLOCK = "Neo.TransientError.Transaction.DeadlockDetected"
DEADLOCK_MET = "A write met a deadlock, and is tried again"
_READ_RETRIES = 3
_ENDED = tuple(
    f"Neo.ClientError.Transaction.{how}" for how in ("Terminated", "TransactionTimedOut")
)
_PASSING = (exceptions.ServiceUnavailable, exceptions.SessionExpired, exceptions.TransientError)

WRITE_LOCK = "writing"
"""The write lock's name. Writes share it; `write_lock` takes it exclusively to pause them."""
# Finding a node by a unique key, MERGE keeps a shared lock on that key until the transaction ends.
_SHARE_WRITE_LOCK = f"MERGE (:Lock {{name: '{WRITE_LOCK}'}})"
_TAKE_TURN = "MERGE (turn:Lock {name: 'turn'}) SET turn.held = true REMOVE turn.held"

log = logging.getLogger("newsweave")


class Locks(Enum):
    """What a write takes first.

    Writes take turns. Neo4j locks an edge's neighbours and its index entries by itself, partly
    during the commit, so no order of finer locks keeps two writes from waiting for each other.
    """

    IN_TURN = f"{_SHARE_WRITE_LOCK} {_TAKE_TURN}"
    BESIDE = _SHARE_WRITE_LOCK
    """Without the turn, for a write that changes just one job or webhook."""
    UNPAUSED = _TAKE_TURN
    """Without the write lock, for its holder and for a write that will be undone."""
    NONE = ""
    """For changes of schema, which Neo4j will not mix with other writes."""


class Runner(Protocol):
    """A store or a transaction: reading works in either."""

    async def run(self, statement: str, /, **parameters: object) -> list[Row]: ...


async def gathered(runner: Runner, clauses: str, value: str, /, **parameters: object) -> list[Any]:
    """A value for each row of `clauses`. They come as one record, which is quicker to read."""
    statement = f"{clauses} WITH {value} AS value RETURN collect(value) AS values"
    [row] = await runner.run(statement, **parameters)
    return list(row["values"])


class _UndoError(Exception):
    pass


class Transaction:
    def __init__(self, store: "Store", transaction: neo4j.AsyncTransaction) -> None:
        self._store = store
        self._transaction = transaction
        self.job_delays: set[float] = set()
        """After how many seconds the jobs that it has queued are due."""

    async def run(self, statement: str, /, **parameters: object) -> list[Row]:
        return await self._store._rows(self._transaction, statement, parameters)


class Store:
    def __init__(self, connection: Connection, timeout: float) -> None:
        self.statements = 0
        """How many statements have been sent."""
        self._connection = connection
        self._timeout = timeout
        # Writers queue here and not in Neo4j, where each would hold a connection that readers need.
        self._queues = {
            Locks.IN_TURN: asyncio.Semaphore(1),
            Locks.UNPAUSED: asyncio.Semaphore(1),
            Locks.BESIDE: asyncio.Semaphore(_WRITERS_BESIDE),
        }
        self._driver = _driver(connection, timeout)
        # In a cluster, bookmarks make a read wait for this process's own writes.
        routed = connection.uri.startswith("neo4j")
        self._bookmarks = neo4j.AsyncGraphDatabase.bookmark_manager() if routed else None

    async def aclose(self) -> None:
        await self._driver.close()

    async def run(self, statement: str, /, **parameters: object) -> list[Row]:
        """Read, in one round trip."""

        async def read() -> list[Row]:
            async with self._session(neo4j.READ_ACCESS) as session:
                return await self._rows(session, statement, parameters)

        async with self._answering(self._timeout):
            for _ in range(_READ_RETRIES):
                # A pooled connection may have died with a server that has since come back, or a
                # write may have deleted what was being read.
                with suppress(*_PASSING):
                    return await read()
            return await read()

    async def write(
        self,
        work: Callable[[Transaction], Awaitable[T]],
        patient: bool = False,
        locks: Locks = Locks.IN_TURN,
    ) -> T:
        """Run `work` in one transaction. It may be run again, so it must have no side effects.

        A `patient` write has no time limit; it is for commands, where no caller is waiting.
        """
        began, seconds = False, None if patient else 3 * self._timeout

        async def attempt() -> T:
            nonlocal began
            async with (
                self._session(neo4j.WRITE_ACCESS) as session,
                # Neo4j keeps the limit too, or a process that hangs would keep its turn.
                await session.begin_transaction(timeout=seconds and seconds + 1) as transaction,
            ):
                if locks.value:
                    await (await transaction.run(f"CYPHER 25 {locks.value}")).consume()
                began = True
                return await work(Transaction(self, transaction))

        try:
            async with self._answering(seconds), self._queues.get(locks, nullcontext()):
                return await self._retrying(attempt)
        except Refusal as refusal:
            if began or not isinstance(refusal.__cause__, TimeoutError):
                raise
            raise Refusal(
                ErrorCode.UNAVAILABLE,
                "Neo4j is not answering writes, as happens during a backup. Nothing was changed. "
                "Try again shortly.",
                retry_after=30,
            ) from refusal

    async def write_beside(self, work: Callable[[Transaction], Awaitable[T]]) -> T:
        return await self.write(work, locks=Locks.BESIDE)

    async def _retrying(self, attempt: Callable[[], Awaitable[T]]) -> T:
        """The driver's own retries would hide deadlocks, and give up on them as on an outage."""
        pause = _FIRST_PAUSE
        while True:
            try:
                return await attempt()
            except (exceptions.Neo4jError, exceptions.DriverError) as error:
                if isinstance(error, exceptions.Neo4jError) and error.code == _DEADLOCK:
                    log.warning("%s: %s", DEADLOCK_MET, error.message)
                elif not error.is_retryable() or (pause := 2 * pause) > _LONGEST_PAUSE:
                    raise
            await asyncio.sleep(pause * (0.5 + random()))

    async def rehearse(self, work: Callable[[Transaction], Awaitable[T]]) -> T:
        """Run `work` as `write` does, and then undo it. Nobody else ever sees what it wrote."""
        results: list[T] = []

        async def undone(tx: Transaction) -> None:
            results.append(await work(tx))
            raise _UndoError

        with suppress(_UndoError):
            await self.write(undone, locks=Locks.UNPAUSED)
        return results[-1]

    @asynccontextmanager
    async def uncommitted(self) -> AsyncIterator[neo4j.AsyncTransaction]:
        """A transaction for holding locks and streaming rows, with no time limit and no retry."""
        async with (
            self._answering(None),
            self._session(neo4j.WRITE_ACCESS, fetch_size=200) as session,
        ):
            # Closing the session rolls it back.
            yield await session.begin_transaction()

    def _session(self, access: str, fetch_size: int = -1) -> neo4j.AsyncSession:
        return self._driver.session(
            database=self._connection.database,
            default_access_mode=access,
            bookmark_manager=self._bookmarks,
            fetch_size=fetch_size,
        )

    async def _rows(
        self,
        runner: neo4j.AsyncSession | neo4j.AsyncTransaction,
        statement: str,
        parameters: dict[str, object],
    ) -> list[Row]:
        self.statements += 1
        result = await runner.run(f"CYPHER 25 {statement}", parameters)
        keys = result.keys()
        return [dict(zip(keys, tuple.__iter__(record), strict=True)) async for record in result]

    @asynccontextmanager
    async def _answering(self, seconds: float | None) -> AsyncIterator[None]:
        try:
            async with asyncio.timeout(seconds):
                yield
        except (exceptions.Neo4jError, exceptions.DriverError, OSError) as error:
            if refusal := _refusal(error):
                raise refusal from error
            raise


def _driver(connection: Connection, timeout: float) -> neo4j.AsyncDriver:
    try:
        return neo4j.AsyncGraphDatabase.driver(
            connection.uri,
            auth=(connection.user, connection.password),
            connection_timeout=timeout / 2,
            notifications_min_severity="OFF",
            telemetry_disabled=True,
        )
    except (exceptions.ConfigurationError, ValueError) as error:
        raise invalid(
            "NEWSWEAVE_NEO4J_URI is not a Neo4j address. Give one such as neo4j://host:7687, "
            "with the user and password in their own settings."
        ) from error


def _refusal(error: Exception) -> Refusal | None:
    code = error.code if isinstance(error, exceptions.Neo4jError) else ""
    if "not a valid option for cypher version" in str(error).lower():
        return unavailable(
            "This Neo4j does not understand Cypher 25. Upgrade it to 2026.01 or later, or unset "
            "NEWSWEAVE_NEO4J_URI to use the local server."
        )
    if code == "Neo.ClientError.Security.Forbidden":
        return unavailable(
            "Newsweave's Neo4j user lacks a privilege. It must be able to read and write, and to "
            "make indexes and constraints. The operator should grant it the role `architect`."
        )
    if "memory" in code.lower():
        return unavailable(
            "Neo4j has run out of memory. Try again shortly. If it recurs, the operator should "
            "raise NEWSWEAVE_LOCAL_HEAP, or an outside server's heap and "
            "dbms.memory.transaction.total.max."
        )
    if code.startswith("Neo.ClientError.Security."):
        return unavailable(
            "Neo4j refused Newsweave's credentials. The operator should check "
            "NEWSWEAVE_NEO4J_USER and NEWSWEAVE_NEO4J_PASSWORD."
        )
    if code == "Neo.ClientError.Database.DatabaseNotFound":
        return unavailable(
            "Neo4j has no such database. The operator should check NEWSWEAVE_NEO4J_DATABASE."
        )
    if isinstance(error, TimeoutError):
        return unavailable(
            "Neo4j is not answering in time. Try again shortly. If it is running but slow, the "
            "operator can raise NEWSWEAVE_NEO4J_TIMEOUT_SECONDS."
        )
    away = (*_PASSING, OSError, exceptions.ConnectionPoolError)
    if isinstance(error, away) or code.startswith(_ENDED):
        return unavailable(
            "Neo4j is not answering. Try again shortly, or check that it is running."
        )
    return None
