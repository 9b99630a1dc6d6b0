import asyncio
from contextlib import aclosing

import pytest
from neo4j.exceptions import Neo4jError, ServiceUnavailable

from core.errors import Refusal
from graph.runtime.store import Store


def read(neo4j, *errors):
    """Read from the real server, after as many attempts have failed with these."""

    async def run():
        async with aclosing(Store(neo4j, 8)) as store:
            waiting, rows = list(errors), store._rows

            async def failing_first(*given):
                if waiting:
                    raise waiting.pop()
                return await rows(*given)

            store._rows = failing_first
            return await store.run("RETURN 1 AS one")

    return asyncio.run(run())


def test_a_read_is_tried_again_a_few_times_when_its_connection_has_died(neo4j):
    assert read(neo4j, *[ServiceUnavailable("gone")] * 3) == [{"one": 1}]
    with pytest.raises(Refusal, match="not answering"):
        read(neo4j, *[ServiceUnavailable("gone")] * 4)


@pytest.mark.parametrize(
    ("code", "message", "mend"),
    [
        (
            "ClientError.Statement.ArgumentError",
            "25 is not a valid option for cypher version.",
            "Upgrade",
        ),
        ("ClientError.Security.Forbidden", "Schema operations are not allowed", "architect"),
        ("TransientError.General.MemoryPoolOutOfMemoryError", "The allocation", "LOCAL_HEAP"),
        ("ClientError.General.TransactionOutOfMemoryError", "The allocation", "LOCAL_HEAP"),
    ],
)
def test_what_neo4j_refuses_is_told_with_its_mend(neo4j, code, message, mend):
    error = Neo4jError._hydrate_neo4j(code=f"Neo.{code}", message=message)

    with pytest.raises(Refusal, match=mend):
        read(neo4j, *[error] * 4)


def test_a_real_server_that_lacks_the_version_of_cypher_is_recognised(neo4j):
    async def run():
        async with aclosing(Store(neo4j, 8)) as store, store.uncommitted() as transaction:
            await transaction.run("CYPHER 99 RETURN 1")

    with pytest.raises(Refusal, match="does not understand Cypher"):
        asyncio.run(run())
