"""`MATCHES` edges: from an article to a fact-check, another article or a web result."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Literal

from core.evidence import FactCheckMatch, Match, MatchKind, Stance, WebResult
from graph.runtime.store import Row, Runner, Transaction

Target = Literal["FactCheck", "Article", "WebResult"]

MATCH = "m {.kind, .similarity, .addsClaims, .start, .end, .stance}"
"""The projection of the edge `m` that `match_from` and `stance_from` read."""


def match_from(row: Row) -> Match:
    return Match(
        MatchKind(row["kind"]), row["similarity"], row["addsClaims"], row["start"], row["end"]
    )


def stance_from(row: Row) -> Stance | None:
    return Stance(row["stance"]) if row["stance"] else None


async def link(tx: Transaction, target: Target, matches: Iterable[tuple[str, str, Match]]) -> None:
    """Store each (article id, target id, match), unless a closer match of the pair is stored.

    The target is locked, so whoever changes it next sees the edge.
    """
    rows = [
        {"article": article_id, "target": target_id, "match": _properties(match)}
        for article_id, target_id, match in sorted(matches, key=lambda each: each[1])
    ]
    if rows:
        await tx.run(
            f"""
            UNWIND $rows AS row
            MATCH (target:{target} {{id: row.target}}), (a:Article {{id: row.article}})
            SET target.locked = true REMOVE target.locked
            MERGE (a)-[m:MATCHES]->(target)
            WITH m, row, {{COPY: 4, SAME_CLAIM: 2, RELATED: 0}} AS rank
            WHERE m.kind IS NULL
               OR rank[row.match.kind] + row.match.similarity > rank[m.kind] + m.similarity
            SET m = row.match
            """,
            rows=rows,
        )


async def forget(tx: Transaction, article_ids: Collection[str]) -> None:
    await tx.run(
        "UNWIND $ids AS id MATCH (:Article {id: id})-[m:MATCHES]->() DELETE m",
        ids=list(article_ids),
    )


async def leaning_on(runner: Runner, target: Target, ids: Collection[str]) -> list[str]:
    """The articles whose verdicts these can bear on."""
    rows = await runner.run(
        f"""
        UNWIND $ids AS id
        MATCH (:{target} {{id: id}})<-[m:MATCHES]-(a:Article) WHERE m.kind <> 'RELATED'
        RETURN DISTINCT a.id AS id
        """,
        ids=list(ids),
    )
    return [row["id"] for row in rows]


async def fact_checks_of(
    runner: Runner, ids: Collection[str], first: int
) -> dict[str, list[FactCheckMatch]]:
    rows = await runner.run(
        f"""
        UNWIND $ids AS id
        RETURN id, COLLECT {{
            MATCH (:Article {{id: id}})-[m:MATCHES]->(f:Standing)
            RETURN [f.id, {MATCH}] AS pair ORDER BY m.similarity DESC, f.id LIMIT $first
        }} AS found
        """,
        ids=list(ids),
        first=first,
    )
    return {
        row["id"]: [FactCheckMatch(id_, match_from(m), stance_from(m)) for id_, m in row["found"]]
        for row in rows
    }


async def set_stances(tx: Transaction, article_id: str, stances: Mapping[str, Stance]) -> None:
    await tx.run(
        """
        MATCH (:Article {id: $id})-[m:MATCHES]->(target) WHERE target.id IN keys($stances)
        SET m.stance = $stances[target.id]
        """,
        id=article_id,
        stances={id_: stance.value for id_, stance in stances.items()},
    )


async def store_web_results(tx: Transaction, results: Sequence[WebResult]) -> None:
    await tx.run(
        """
        UNWIND $rows AS row
        MERGE (w:WebResult {id: row.id})
        SET w += row
        """,
        rows=[
            {"id": r.id, "url": r.link.url, "domain": r.link.domain, "title": r.title}
            for r in sorted(results, key=lambda result: result.id)
        ],
    )


def _properties(match: Match) -> dict[str, object]:
    return {
        "kind": match.kind.value,
        "similarity": round(match.similarity, 4),
        "addsClaims": match.adds_claims,
        "start": match.start,
        "end": match.end,
    }
