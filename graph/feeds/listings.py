"""`LISTS` edges, from a feed to each fact-check that it holds, with a digest of what it says."""

from collections.abc import Collection, Mapping
from datetime import datetime

from graph.runtime.store import Runner, Transaction, gathered


async def digests(runner: Runner, feed_id: str) -> dict[str, int]:
    clauses = "MATCH (:Feed {id: $id})-[lists:LISTS]->(f)"
    return dict(await gathered(runner, clauses, "[f.id, lists.digest]", id=feed_id))


async def note(tx: Transaction, feed_id: str, found: Mapping[str, int]) -> None:
    """A fact-check that was withdrawn only because it had left a feed stands again."""
    await tx.run(
        """
        MATCH (feed:Feed {id: $id})
        UNWIND $rows AS row
        MATCH (f:FactCheck {id: row[0]})
        MERGE (f)<-[lists:LISTS]-(feed)
        SET lists.digest = row[1]
        WITH f WHERE f.withdrawnAt IS NOT NULL AND f.withdrawnBy IS NULL
        SET f:Standing REMOVE f.withdrawnAt
        """,
        id=feed_id,
        rows=sorted(found.items()),
    )


async def drop(
    tx: Transaction, feed_id: str, ids: Collection[str], withdrawn_at: datetime | None
) -> list[str]:
    """With a time, withdraw those that nobody vouches for and no other feed holds. Returns them."""
    rows = await tx.run(
        """
        UNWIND $ids AS id
        MATCH (f:FactCheck {id: id})
        CALL (f) { MATCH (f)<-[lists:LISTS]-(feed) WHERE feed.id = $feed DELETE lists }
        WITH f WHERE $at IS NOT NULL AND f:Standing AND NOT f.vouched AND NOT (f)<-[:LISTS]-()
        REMOVE f:Standing SET f.withdrawnAt = $at
        RETURN f.id AS id
        """,
        feed=feed_id,
        ids=sorted(ids),
        at=withdrawn_at,
    )
    return [row["id"] for row in rows]
