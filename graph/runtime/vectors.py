"""The stored embeddings of articles, fact-checks and references."""

from collections.abc import Collection, Mapping
from typing import Literal

from core.analysis import Embedding
from graph.runtime.store import Runner, Transaction

Embedded = Literal["Article", "FactCheck", "Reference"]


async def of(runner: Runner, label: Embedded, ids: Collection[str]) -> dict[str, Embedding]:
    rows = await runner.run(
        f"UNWIND $ids AS id MATCH (n:{label} {{id: id}}) RETURN id, n.embedding AS embedding",
        ids=list(ids),
    )
    return {row["id"]: tuple(row["embedding"]) for row in rows if row["embedding"]}


async def texts_after(
    runner: Runner, label: Embedded, after: str, most: int
) -> dict[str, tuple[str | None, str]]:
    """The titles and texts of the next nodes by id, for work that goes through all of them."""
    rows = await runner.run(
        f"""
        MATCH (n:{label}) WHERE n.id > $after
        RETURN n.id AS id, n.title AS title, coalesce(n.text, n.claim) AS text
        ORDER BY id LIMIT $most
        """,
        after=after,
        most=most,
    )
    return {row["id"]: (row["title"], row["text"]) for row in rows}


async def count(runner: Runner, label: Embedded) -> int:
    [row] = await runner.run(f"MATCH (n:{label}) RETURN count(n) AS n")
    return int(row["n"])


async def replace(tx: Transaction, label: Embedded, embeddings: Mapping[str, Embedding]) -> None:
    await tx.run(
        f"""
        UNWIND $rows AS row
        MATCH (n:{label} {{id: row[0]}})
        CALL db.create.setNodeVectorProperty(n, 'embedding', row[1])
        """,
        rows=sorted(embeddings.items()),
    )
