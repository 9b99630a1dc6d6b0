"""Storing votes and adding them up.

A vote holds a copy of its voter's weight and of whether they are established, so a verdict depends
only on what is stored with its article. Only a vote that counts has a `weight`.
"""

from collections.abc import Collection, Sequence
from datetime import datetime

from core.paging import Page, Position, Window, page_of
from core.text import fingerprint
from core.votes import Choice, Tally, Vote, VoteTotals
from graph.runtime.paging import beyond, bounds
from graph.runtime.store import Row, Runner, Transaction, gathered
from graph.runtime.times import micros, when

_WEIGH = """
    SET v.weight = CASE WHEN u.blocked THEN null ELSE u.reputation END, v.uncounted = u.blocked,
        v.established = u.established, v.appointed = coalesce(u.appointed, false)
"""
# A vote also counts as judged if its article has an outcome that no job has credited yet.
_JUDGED = """(v.credit IN ['RIGHT', 'WRONG'] OR (
    v.credit = 'OPEN' AND v.judgedAt IS NOT NULL AND a.basis IN ['REVIEW', 'FACT_CHECK']
))"""
_VOTE = """v {
    .id, .choice, .arrival, user: u.id, article: v.articleId,
    comment: head([(v)<-[:EXPLAINS]-(c:Comment {state: 'VISIBLE'}) | c.text])
}"""


def _totals(votes: str, voter: str, weight: str) -> str:
    return f"""{{
        bridged: a.bridged, awaitingFit: a.awaitingFit IS NOT NULL,
        tallies: COLLECT {{
            {votes}
            WITH v.choice AS choice, count(*) AS count, max(v.arrival) AS latest,
                 sum(toInteger({voter}.established)) AS established,
                 sum(toInteger(coalesce({voter}.appointed, false))) AS appointed,
                 sum(CASE WHEN {voter}.established THEN {weight} ELSE 0.0 END) AS proven,
                 sum(CASE WHEN {voter}.established THEN 0.0 ELSE {weight} END) AS unproven
            RETURN [choice, count, established, appointed, proven, unproven, latest] ORDER BY choice
        }}
    }}"""


VOTE_TOTALS = _totals("MATCH (v:Vote)-[:ON]->(a) WHERE v.weight IS NOT NULL", "v", "v.weight")
"""The votes on the article `a`, as `vote_totals_from` reads them."""

_FRESH_TOTALS = _totals(
    "MATCH (u:User)-[:CAST]->(v:Vote)-[:ON]->(a) WHERE u.blocked IS NULL AND v.choice IS NOT NULL",
    "u",
    "u.reputation",
)


def vote_totals_from(row: Row) -> VoteTotals:
    tallies = tuple(
        Tally(Choice(choice), count, established, appointed, proven, unproven, when(latest))
        for choice, count, established, appointed, proven, unproven, latest in row["tallies"]
    )
    return VoteTotals(tallies, row["bridged"], row["awaitingFit"])


def vote_id(user_id: str, article_id: str) -> str:
    """One id for a user and an article, so that the id's constraint allows one vote."""
    return f"vote_{fingerprint(f'{user_id} {article_id}')}"


async def cast(
    tx: Transaction, user_id: str, article_id: str, choice: Choice, at: datetime
) -> None:
    """Store a vote. Changing one that was already judged right or wrong does not undo that."""
    await tx.run(
        f"""
        MATCH (u:User {{id: $user}}), (a:Article {{id: $article}})
        MERGE (v:Vote {{id: $id}})
        ON CREATE SET v.articleId = $article, v.credit = 'OPEN'
        SET v.choice = $choice, v.at = $at, v.arrival = $arrival
        FOREACH (_ IN CASE WHEN {_JUDGED} THEN [] ELSE [1] END |
            SET v.judgedChoice = $choice, v.judgedAt = $at, v.shown = a.label
        )
        {_WEIGH}
        WITH u, v, a
        CALL (v) {{ MATCH (v)<-[explains:EXPLAINS]-() DELETE explains }}
        WITH u, v, a WHERE NOT EXISTS {{ (v)-[:ON]->() }}
        CREATE (u)-[:CAST]->(v)-[:ON]->(a)
        """,
        id=vote_id(user_id, article_id),
        user=user_id,
        article=article_id,
        choice=choice.value,
        at=at,
        arrival=micros(at),
    )


async def retract(tx: Transaction, user_id: str, article_id: str) -> None:
    """Withdraw a vote. If it was already judged, it still counts in its voter's record."""
    await tx.run(
        f"""
        MATCH (v:Vote {{id: $id}})-[:ON]->(a)
        CALL (v) {{ MATCH (v)<-[explains:EXPLAINS]-() DELETE explains }}
        SET v.weight = null, v.choice = null, v.uncounted = true
        WITH v, a WHERE NOT {_JUDGED}
        DETACH DELETE v
        """,
        id=vote_id(user_id, article_id),
    )


async def reweigh(tx: Transaction, article_ids: Collection[str]) -> None:
    await tx.run(
        f"""
        UNWIND $ids AS id
        MATCH (u:User)-[:CAST]->(v:Vote WHERE v.choice IS NOT NULL)-[:ON]->(:Article {{id: id}})
        {_WEIGH}
        """,
        ids=list(article_ids),
    )


async def totals(
    runner: Runner, ids: Collection[str], fresh: bool = False
) -> dict[str, VoteTotals]:
    """Add up the votes. `fresh` uses the voters' current weights, not the copies on the votes."""
    clauses = "UNWIND $ids AS id MATCH (a:Article {id: id})"
    rows = await gathered(
        runner, clauses, f"[id, {_FRESH_TOTALS if fresh else VOTE_TOTALS}]", ids=list(ids)
    )
    return dict.fromkeys(ids, VoteTotals()) | {id_: vote_totals_from(row) for id_, row in rows}


async def by_ids(runner: Runner, ids: Collection[str]) -> dict[str, Vote]:
    rows = await runner.run(
        f"""
        UNWIND $ids AS id
        MATCH (u:User)-[:CAST]->(v:Vote {{id: id}}) WHERE v.weight IS NOT NULL
        RETURN {_VOTE} AS vote
        """,
        ids=list(ids),
    )
    return {row["vote"]["id"]: _vote_from(row["vote"]) for row in rows}


async def pages(runner: Runner, ids: Collection[str], window: Window) -> dict[str, Page[Vote]]:
    """Each article's votes, newest first."""
    return await _pages(runner, "(:Article {id: id})<-[:ON]-(v:Vote)", ids, window)


async def pages_of_users(
    runner: Runner, ids: Collection[str], window: Window
) -> dict[str, Page[Vote]]:
    return await _pages(runner, "(:User {id: id})-[:CAST]->(v:Vote)", ids, window)


async def _pages(
    runner: Runner, pattern: str, ids: Collection[str], window: Window
) -> dict[str, Page[Vote]]:
    rows = await gathered(
        runner,
        "UNWIND $ids AS id",
        f"""[id, COLLECT {{
            MATCH {pattern}
            WHERE v.weight IS NOT NULL AND {beyond("v.arrival", "v.id", window)}
            WITH v ORDER BY v.arrival DESC, v.id DESC LIMIT $limit
            MATCH (u:User)-[:CAST]->(v)
            RETURN {_VOTE} AS vote ORDER BY v.arrival DESC, v.id DESC
        }}]""",
        ids=list(ids),
        **bounds(window),
    )
    return {id_: page_of(_positioned(votes), window) for id_, votes in rows}


def _positioned(rows: Sequence[Row]) -> list[tuple[Position, Vote]]:
    return [(Position(row["arrival"], row["id"]), _vote_from(row)) for row in rows]


def _vote_from(row: Row) -> Vote:
    return Vote(
        row["id"],
        row["user"],
        row["article"],
        Choice(row["choice"]),
        row["comment"],
        when(row["arrival"]),
    )
