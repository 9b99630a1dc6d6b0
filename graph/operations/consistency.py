"""Reading stored totals and their inputs for the doctor, and repairs that only it makes."""

from collections.abc import Collection, Mapping
from typing import Literal

from core.sources import TopicTotals
from core.voters import VoterRecord
from graph.runtime.store import Runner, Transaction

Keyed = Literal["Article", "Source", "User"]

_COPIED = """COLLECT {
    MATCH (s)-[published:PUBLISHED]->() WHERE published.copiedFrom IS NOT NULL
    WITH published.copiedFrom AS original, count(*) AS count
    RETURN [original, count] ORDER BY original
}"""


async def keys_after(runner: Runner, label: Keyed, after: str, most: int) -> list[str]:
    key = "domain" if label == "Source" else "id"
    rows = await runner.run(
        f"MATCH (n:{label}) WHERE n.{key} > $after RETURN n.{key} AS key ORDER BY key LIMIT $most",
        after=after,
        most=most,
    )
    return [row["key"] for row in rows]


async def traversed_sums(
    runner: Runner, domains: Collection[str]
) -> dict[tuple[str, str], TopicTotals]:
    """Totals recomputed from the articles, by domain and topic, without the recent lists."""
    rows = await runner.run(
        """
        UNWIND $domains AS domain
        MATCH (:Source {domain: domain})-[p:PUBLISHED WHERE p.feedback IS NOT NULL]->()
        RETURN domain, p.topic AS topic,
               [count(p), sum(toInteger(p.decided)),
                sum(toInteger(p.decided) * toInteger(round(p.feedback))),
                count(p.message), toFloat(sum(p.message)), sum(p.requests),
                toFloat(sum(p.requests * p.feedback))] AS sums
        """,
        domains=list(domains),
    )
    return {(row["domain"], row["topic"]): TopicTotals(*row["sums"]) for row in rows}


async def miscounting_copies(runner: Runner, domains: Collection[str]) -> list[str]:
    rows = await runner.run(
        f"""
        UNWIND $domains AS domain
        MATCH (s:Source {{domain: domain}})
        WHERE {_COPIED} <> COLLECT {{
            MATCH (s)-[copies:COPIES]->(original)
            RETURN [original.domain, coalesce(copies.count, 0)] ORDER BY original.domain
        }}
        RETURN domain
        """,
        domains=list(domains),
    )
    return [row["domain"] for row in rows]


async def recount_copies(tx: Transaction, domains: Collection[str]) -> None:
    await tx.run(
        f"""
        UNWIND $domains AS domain
        MATCH (s:Source {{domain: domain}})
        CALL (s) {{ MATCH (s)-[copies:COPIES]->() DELETE copies }}
        UNWIND {_COPIED} AS copied
        MATCH (original:Source {{domain: copied[0]}})
        CREATE (s)-[:COPIES {{count: copied[1]}}]->(original)
        """,
        domains=list(domains),
    )


async def labelled_decided(runner: Runner, ids: Collection[str]) -> set[str]:
    rows = await runner.run(
        "UNWIND $ids AS id MATCH (a:Article {id: id}) WHERE a:Decided RETURN id", ids=list(ids)
    )
    return {row["id"] for row in rows}


async def label_decided(tx: Transaction, decided: Mapping[str, bool]) -> None:
    await tx.run(
        """
        UNWIND $rows AS row
        MATCH (a:Article {id: row[0]})
        REMOVE a:Decided
        WITH a, row WHERE row[1]
        SET a:Decided
        """,
        rows=list(decided.items()),
    )


async def voters(
    runner: Runner, ids: Collection[str]
) -> dict[str, tuple[VoterRecord, float, bool]]:
    """Each voter's record recounted from votes, and their stored reputation and `established`."""
    rows = await runner.run(
        """
        UNWIND $ids AS id
        MATCH (u:User {id: id}) WHERE u.deleted IS NULL
        RETURN id, u.reputation AS reputation, u.established AS established,
               [(u)-[:CAST]->(v WHERE v.credit IN ['RIGHT', 'WRONG']) | v.credit] AS credits,
               u.appointed IS NOT NULL AS appointed
        """,
        ids=list(ids),
    )
    return {
        row["id"]: (
            VoterRecord(
                row["credits"].count("RIGHT"), row["credits"].count("WRONG"), row["appointed"]
            ),
            row["reputation"],
            row["established"],
        )
        for row in rows
    }
