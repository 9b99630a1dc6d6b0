"""Voters' records: what each vote earned, and what that adds up to."""

from collections.abc import Collection, Mapping

from core.voters import CastVote, Credit, VoterRecord
from core.votes import Choice
from graph.runtime.store import Runner, Transaction
from graph.runtime.times import when


async def votes_on(runner: Runner, article_id: str) -> list[CastVote]:
    rows = await runner.run(
        """
        MATCH (a:Article {id: $id})
        OPTIONAL MATCH (submitter:User {id: a.submittedBy})
        WITH a, submitter, COLLECT {
            MATCH (submitter)-[:CAST]->(theirs:Vote)-[:ON]->()<-[:ON]-(alike:Vote)<-[:CAST]-(u)
            WHERE submitter.role = 'reader' AND submitter.appointed IS NULL
              AND alike.judgedChoice = theirs.judgedChoice
            RETURN DISTINCT u.id
        } + [(a)<-[:OF]-(:Review)<-[:MADE]-(reviewer) | reviewer.id] AS connected
        MATCH (u:User)-[:CAST]->(v:Vote)-[:ON]->(a)
        RETURN v {.id, .judgedChoice, .judgedAt, .shown, .credit, voter: u.id,
                  connected: u.id = coalesce(submitter.id, '') OR u.id IN connected} AS vote
        """,
        id=article_id,
    )
    return [
        CastVote(
            v["id"],
            v["voter"],
            Choice(v["judgedChoice"]),
            when(v["judgedAt"]),
            v["shown"],
            v["connected"],
            Credit(v["credit"]),
        )
        for v in (row["vote"] for row in rows)
    ]


async def set_credits(tx: Transaction, credits: Mapping[str, Credit]) -> None:
    await tx.run(
        "UNWIND $rows AS row MATCH (v:Vote {id: row[0]}) SET v.credit = row[1]",
        rows=[(id_, credit.value) for id_, credit in credits.items()],
    )


async def credits_of(runner: Runner, user_id: str) -> dict[Credit, int]:
    rows = await runner.run(
        "MATCH (:User {id: $id})-[:CAST]->(v:Vote) RETURN v.credit AS credit, count(*) AS n",
        id=user_id,
    )
    return {Credit(row["credit"]): row["n"] for row in rows}


async def records(runner: Runner, user_ids: Collection[str]) -> dict[str, VoterRecord]:
    rows = await runner.run(
        """
        UNWIND $ids AS id
        MATCH (u:User {id: id})
        RETURN id, [COUNT { (u)-[:CAST]->({credit: 'RIGHT'}) },
                    COUNT { (u)-[:CAST]->({credit: 'WRONG'}) },
                    u.appointed IS NOT NULL] AS record
        """,
        ids=list(user_ids),
    )
    return {row["id"]: VoterRecord(*row["record"]) for row in rows}


async def set_reputations(tx: Transaction, reputations: Mapping[str, tuple[float, bool]]) -> None:
    await tx.run(
        """
        UNWIND $rows AS row
        MATCH (u:User {id: row[0]})
        SET u.reputation = row[1], u.established = row[2]
        """,
        rows=[(id_, *reputation) for id_, reputation in reputations.items()],
    )


async def articles_voted_on(runner: Runner, user_ids: Collection[str]) -> list[str]:
    [row] = await runner.run(
        """
        UNWIND $ids AS id
        MATCH (:User {id: id})-[:CAST]->(v:Vote)
        RETURN collect(DISTINCT v.articleId) AS ids
        """,
        ids=list(user_ids),
    )
    return list(row["ids"])
