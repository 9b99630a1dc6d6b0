"""Votes."""

from collections.abc import Collection, Sequence
from datetime import datetime

from core.paging import Page, Position, Window, page_of
from core.text import fingerprint
from core.votes import Choice, Tally, Vote
from graph.paging import beyond, bounds
from graph.store import Row, Runner, Transaction
from graph.values import micros, when

TALLIES = """COLLECT {
    MATCH (voter:User)-[:CAST]->(vote:Vote)-[:ON]->(a)
    WITH vote.choice AS choice, count(*) AS count, max(vote.at) AS latest,
         sum(CASE WHEN voter.established THEN 0 ELSE 1 END) AS unproven,
         sum(CASE WHEN voter.established THEN voter.reputation ELSE 0.0 END) AS established
    RETURN {choice: choice, count: count, latest: latest, unproven: unproven,
            established: established}
    ORDER BY choice
}"""
"""The votes on the article `a`, as `tallies_from` reads them."""

_VOTE = "v {.id, .choice, .comment, .at, user: u.id}"


def tallies_from(rows: Sequence[Row]) -> tuple[Tally, ...]:
    return tuple(
        Tally(
            Choice(row["choice"]),
            row["count"],
            row["unproven"],
            row["established"],
            when(row["latest"]),
        )
        for row in rows
    )


async def cast(
    tx: Transaction,
    user_id: str,
    article_id: str,
    choice: Choice,
    comment: str | None,
    at: datetime,
) -> None:
    await tx.run(
        """
        MATCH (u:User {id: $user}), (a:Article {id: $article})
        MERGE (v:Vote {id: $id})
        SET v.choice = $choice, v.comment = $comment, v.at = $at, v.arrival = $arrival
        WITH u, v, a WHERE NOT EXISTS { (v)-[:ON]->() }
        CREATE (u)-[:CAST]->(v)-[:ON]->(a)
        """,
        id=_vote_id(user_id, article_id),
        user=user_id,
        article=article_id,
        choice=choice.value,
        comment=comment,
        at=at,
        arrival=micros(at),
    )


async def retract(tx: Transaction, user_id: str, article_id: str) -> None:
    await tx.run("MATCH (v:Vote {id: $id}) DETACH DELETE v", id=_vote_id(user_id, article_id))


async def by_ids(runner: Runner, ids: Collection[str]) -> dict[str, Vote]:
    rows = await runner.run(
        f"UNWIND $ids AS id MATCH (u:User)-[:CAST]->(v:Vote {{id: id}}) RETURN {_VOTE} AS vote",
        ids=list(ids),
    )
    return {row["vote"]["id"]: _vote_from(row["vote"]) for row in rows}


async def tallies(runner: Runner, ids: Collection[str]) -> dict[str, tuple[Tally, ...]]:
    rows = await runner.run(
        f"UNWIND $ids AS id OPTIONAL MATCH (a:Article {{id: id}}) RETURN id, {TALLIES} AS tallies",
        ids=list(ids),
    )
    return {row["id"]: tallies_from(row["tallies"]) for row in rows}


async def pages(runner: Runner, ids: Collection[str], window: Window) -> dict[str, Page[Vote]]:
    """Each article's votes, newest first."""
    rows = await runner.run(
        f"""
        UNWIND $ids AS id
        RETURN id, COLLECT {{
            MATCH (:Article {{id: id}})<-[:ON]-(v:Vote)
            WHERE {beyond("v.arrival", "v.id", window)}
            WITH v ORDER BY v.arrival DESC, v.id DESC LIMIT $limit
            MATCH (u:User)-[:CAST]->(v)
            RETURN {_VOTE} AS vote ORDER BY v.arrival DESC, v.id DESC
        }} AS votes
        """,
        ids=list(ids),
        **bounds(window),
    )
    return {
        row["id"]: page_of(
            [(Position(micros(v.cast_at), v.id), v) for v in map(_vote_from, row["votes"])], window
        )
        for row in rows
    }


def _vote_id(user_id: str, article_id: str) -> str:
    """One id for a user and an article, so that the id's constraint allows one vote."""
    return f"vote_{fingerprint(f'{user_id} {article_id}')}"


def _vote_from(row: Row) -> Vote:
    return Vote(row["id"], row["user"], Choice(row["choice"]), row["comment"], when(row["at"]))
