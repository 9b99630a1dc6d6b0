"""Reviews of articles, by reviewers and from imported labels."""

from collections.abc import Collection, Mapping
from datetime import datetime
from uuid import uuid4

from core.votes import Choice, Review
from graph.runtime.store import Row, Runner, Transaction, gathered
from graph.runtime.times import when

CURRENT_REVIEW = """head(COLLECT {
    MATCH (review:Review)-[:OF]->(a) WHERE review.withdrawnAt IS NULL
    RETURN review {.choice, .explanation, .imported, .at} AS current
    ORDER BY review.imported, review.at DESC LIMIT 1
})"""
"""The latest review of the article `a` by a person, or else its imported label."""


def review_from(row: Row | None) -> Review | None:
    if row is None:
        return None
    choice, at = Choice(row["choice"]), when(row["at"])
    return Review(choice, row["explanation"], row["imported"], at, row.get("user"))


async def add(
    tx: Transaction, user_id: str, article_id: str, choice: Choice, explanation: str, at: datetime
) -> None:
    await tx.run(
        """
        MATCH (u:User {id: $user}), (a:Article {id: $article})
        CREATE (u)-[:MADE]->(:Review {
            id: $id, choice: $choice, explanation: $explanation, imported: false, at: $at
        })-[:OF]->(a)
        """,
        id=f"review_{uuid4().hex}",
        user=user_id,
        article=article_id,
        choice=choice.value,
        explanation=explanation,
        at=at,
    )


async def withdraw(tx: Transaction, user_id: str, article_id: str, at: datetime) -> None:
    """Withdraw all the article's reviews, so that an earlier one does not apply again."""
    await tx.run(
        """
        MATCH (r:Review)-[:OF]->(:Article {id: $article}) WHERE r.withdrawnAt IS NULL
        SET r.withdrawnAt = $at, r.withdrawnBy = $user
        """,
        user=user_id,
        article=article_id,
        at=at,
    )


async def current(runner: Runner, ids: Collection[str]) -> dict[str, Review]:
    rows = await runner.run(
        f"UNWIND $ids AS id MATCH (a:Article {{id: id}}) RETURN id, {CURRENT_REVIEW} AS found",
        ids=list(ids),
    )
    return {row["id"]: review for row in rows if (review := review_from(row["found"]))}


async def of_articles(runner: Runner, ids: Collection[str]) -> dict[str, list[Review]]:
    """Those that are not withdrawn. The one that decides comes first."""
    value = """[id, COLLECT {
        MATCH (r:Review)-[:OF]->(:Article {id: id}) WHERE r.withdrawnAt IS NULL
        RETURN r {.choice, .explanation, .imported, .at, user: head([(u)-[:MADE]->(r) | u.id])}
        ORDER BY r.imported, r.at DESC LIMIT 100
    }]"""
    rows = await gathered(runner, "UNWIND $ids AS id", value, ids=list(ids))
    return {id_: list(filter(None, map(review_from, own))) for id_, own in rows}


async def import_labels(
    tx: Transaction, labels: Mapping[str, Choice], origin: str, run: str, at: datetime
) -> dict[str, Choice]:
    """Give each article its one imported label, and return the labels that now apply.

    A later run replaces a label. Within a run the first label wins, or a file that labels one text
    both ways would flip its verdict every time that it is imported.
    """
    rows = await tx.run(
        """
        UNWIND $rows AS row
        MATCH (a:Article {id: row.id})
        MERGE (r:Review {id: 'review_of_' + row.id})
        MERGE (r)-[:OF]->(a)
        FOREACH (_ IN CASE WHEN r.run = $run OR r.choice = row.choice THEN [] ELSE [1] END |
            SET r.choice = row.choice, r.explanation = $origin, r.imported = true, r.at = $at,
                r.withdrawnAt = null
        )
        SET r.run = $run
        RETURN row.id AS id, r.choice AS choice
        """,
        rows=[{"id": id_, "choice": choice.value} for id_, choice in labels.items()],
        origin=origin,
        run=run,
        at=at,
    )
    return {row["id"]: Choice(row["choice"]) for row in rows}
