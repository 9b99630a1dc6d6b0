"""Replacing the keys by which texts and pages are found."""

from collections.abc import Mapping, Sequence
from typing import Literal

from graph.runtime.store import Runner, Transaction

Addressed = Literal["Page", "FactCheck"]
_KEYS = {"Page": "key", "FactCheck": "id"}


async def urls_after(runner: Runner, label: Addressed, after: str) -> dict[str, str]:
    rows = await runner.run(
        f"""
        MATCH (n:{label}) WHERE n.{_KEYS[label]} > $after AND n.url IS NOT NULL
        RETURN n.{_KEYS[label]} AS key, n.url AS url ORDER BY key LIMIT 500
        """,
        after=after,
    )
    return {row["key"]: row["url"] for row in rows}


async def set_addresses(tx: Transaction, label: Addressed, addresses: Mapping[str, str]) -> None:
    await tx.run(
        f"""
        UNWIND $rows AS row
        MATCH (n:{label} {{{_KEYS[label]}: row[0]}}) WHERE coalesce(n.address, '') <> row[1]
        SET n.address = row[1]
        """,
        rows=sorted(addresses.items()),
    )


async def set_shingles(
    tx: Transaction, label: Literal["Article", "FactCheck"], found: Mapping[str, Sequence[str]]
) -> None:
    await tx.run(
        f"""
        UNWIND $rows AS row
        MATCH (n:{label} {{id: row[0]}}) WHERE n.shingles <> row[1]
        SET n.shingles = row[1]
        """,
        rows=[(id_, " ".join(found[id_])) for id_ in sorted(found)],
    )


async def drop_unused_links(tx: Transaction) -> None:
    await tx.run("MATCH (link:Link) WHERE NOT EXISTS { (link)--() } DELETE link")
