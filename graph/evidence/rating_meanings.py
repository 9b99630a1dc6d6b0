"""What reviewers say a publisher's ratings mean, where Newsweave does not understand them."""

from collections.abc import Collection
from datetime import datetime

from core.evidence import UnknownRating
from core.text import fingerprint
from core.verdicts import Label
from graph.runtime.store import Runner, Transaction


def meaning_id(publisher: str | None, rating: str) -> str:
    return f"meaning_{fingerprint(repr((fingerprint(publisher or ''), fingerprint(rating))))}"


async def by_ids(runner: Runner, ids: Collection[str]) -> dict[str, Label]:
    rows = await runner.run(
        "UNWIND $ids AS id MATCH (m:RatingMeaning {id: id}) RETURN id, m.label AS label",
        ids=list(ids),
    )
    return {row["id"]: Label(row["label"]) for row in rows}


async def unknown(runner: Runner, most: int) -> list[UnknownRating]:
    rows = await runner.run(
        """
        MATCH (f:Standing) WHERE f.label IS NULL AND f.rating IS NOT NULL
        WITH f.publisher AS publisher, toLower(f.rating) AS key, min(f.rating) AS rating,
             count(*) AS count
        RETURN [publisher, rating, count] AS found ORDER BY count DESC, publisher, key LIMIT $most
        """,
        most=most,
    )
    return [UnknownRating(*row["found"]) for row in rows]


async def spellings(runner: Runner, publisher: str | None) -> list[str]:
    """The ratings that the publisher has used."""
    rows = await runner.run(
        f"{_of(publisher)} WHERE f.rating IS NOT NULL RETURN DISTINCT f.rating AS rating",
        publisher=publisher,
    )
    return [row["rating"] for row in rows]


async def record(
    tx: Transaction, said: UnknownRating, label: Label | None, user_id: str, at: datetime
) -> None:
    await tx.run(
        """
        MERGE (m:RatingMeaning {id: $id})
        SET m.publisher = $publisher, m.rating = $rating, m.label = $label, m.userId = $user,
            m.at = $at
        WITH m WHERE m.label IS NULL DELETE m
        """,
        id=meaning_id(said.publisher, said.rating),
        publisher=said.publisher,
        rating=said.rating,
        label=label and label.value,
        user=user_id,
        at=at,
    )


async def relabel(
    tx: Transaction,
    publisher: str | None,
    ratings: Collection[str],
    old: Label | None,
    new: Label | None,
) -> list[str]:
    """Returns the ids of the fact-checks that changed. A label that was given by hand stays."""
    rows = await tx.run(
        f"""
        {_of(publisher)}
        WHERE f.rating IN $ratings AND (f.label IS NULL OR (f.label = $old AND f.addedBy IS NULL))
        WITH f ORDER BY f.id SET f.label = $new
        RETURN f.id AS id
        """,
        publisher=publisher,
        ratings=list(ratings),
        old=old and old.value,
        new=new and new.value,
    )
    return [row["id"] for row in rows]


def _of(publisher: str | None) -> str:
    wanted = "WHERE f.publisher IS NULL" if publisher is None else "{publisher: $publisher}"
    return f"MATCH (f:FactCheck {wanted})"
