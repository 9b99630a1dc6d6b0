"""Reviews of articles, by reviewers and from imported labels."""

from collections.abc import Mapping
from datetime import datetime
from uuid import uuid4

from core.votes import Choice, Review
from graph.store import Row, Transaction
from graph.values import when

STANDING_REVIEW = """head(COLLECT {
    MATCH (review:Review)-[:OF]->(a)
    RETURN review {.choice, .explanation, .imported, .at} AS standing
    ORDER BY review.imported, review.at DESC LIMIT 1
})"""
"""The latest review of the article `a` by a person, or else its imported label."""


def review_from(row: Row | None) -> Review | None:
    if row is None:
        return None
    return Review(Choice(row["choice"]), row["explanation"], row["imported"], when(row["at"]))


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


async def import_labels(
    tx: Transaction, labels: Mapping[str, Choice], origin: str, run: str, at: datetime
) -> dict[str, Choice]:
    """Give each article its one imported label, and return the labels that stand.

    A later run replaces a label. Within a run the first stands, or a file that labels one text
    both ways would flip its verdict every time that it is imported.
    """
    rows = await tx.run(
        """
        UNWIND $rows AS row
        MATCH (a:Article {id: row.id})
        MERGE (r:Review {id: 'review_of_' + row.id})
        MERGE (r)-[:OF]->(a)
        FOREACH (_ IN CASE WHEN r.run = $run OR r.choice = row.choice THEN [] ELSE [1] END |
            SET r.choice = row.choice, r.explanation = $origin, r.imported = true, r.at = $at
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
