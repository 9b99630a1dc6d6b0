"""Fact-checks that came in bulk, and wait to be embedded and then matched with stored articles."""

from collections.abc import Collection
from typing import Literal

from graph.runtime.store import Runner, Transaction

Stage = Literal["Unembedded", "Unmatched"]


async def count(runner: Runner, stage: Stage) -> int:
    [row] = await runner.run(f"MATCH (f:{stage}) RETURN count(f) AS n")
    return int(row["n"])


async def some(runner: Runner, stage: Stage, most: int) -> dict[str, tuple[str | None, str]]:
    """Titles and claims by id."""
    rows = await runner.run(
        f"MATCH (f:{stage}) RETURN f.id AS id, f.title AS title, f.claim AS claim LIMIT $most",
        most=most,
    )
    return {row["id"]: (row["title"], row["claim"]) for row in rows}


async def advance(tx: Transaction, stage: Stage, ids: Collection[str]) -> None:
    following = "SET f:Unmatched" if stage == "Unembedded" else ""
    await tx.run(
        f"UNWIND $ids AS id MATCH (f:FactCheck {{id: id}}) REMOVE f:{stage} {following}",
        ids=sorted(ids),
    )
