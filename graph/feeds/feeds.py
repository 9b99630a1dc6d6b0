"""The feeds that are polled."""

from collections.abc import Collection
from dataclasses import astuple
from datetime import datetime

from pydantic import TypeAdapter

from core.feeds import Feed, FeedCounts, FeedKind, Postponed
from graph.runtime.store import Row, Runner, Transaction
from graph.runtime.times import when_or_none

_POSTPONED = TypeAdapter(tuple[Postponed, ...])


async def add(tx: Transaction, feed: Feed, at: datetime) -> bool:
    """Add a feed. Returns False if it was there already."""
    rows = await tx.run(
        """
        MERGE (f:Feed {id: $id})
        WITH f WHERE f.url IS NULL
        SET f.url = $url, f.kind = $kind, f.title = $title, f.rating = $rating, f.seen = [],
            f.addedAt = $at
        RETURN f.id
        """,
        id=feed.id,
        url=feed.url,
        kind=feed.kind.value,
        title=feed.title,
        rating=feed.rating,
        at=at,
    )
    return bool(rows)


async def remove(tx: Transaction, id_: str) -> None:
    await tx.run("MATCH (f:Feed {id: $id}) DETACH DELETE f", id=id_)


async def save(tx: Transaction, feed: Feed) -> None:
    await tx.run(
        "MATCH (f:Feed {id: $id}) SET f += $state",
        id=feed.id,
        state={
            "polledAt": feed.polled_at,
            "succeededAt": feed.succeeded_at,
            "error": feed.error,
            "counts": feed.counts and astuple(feed.counts),
            "etag": feed.etag,
            "modified": feed.modified,
            "seen": sorted(feed.seen),
            "endsInALine": feed.ends_in_a_line,
            "postponed": _POSTPONED.dump_json(feed.postponed).decode(),
            "notBefore": feed.not_before,
            "shrunkAt": feed.shrunk_at,
        },
    )


async def listed(runner: Runner, ids: Collection[str] | None = None) -> list[Feed]:
    rows = await runner.run(
        """
        MATCH (f:Feed) WHERE $ids IS NULL OR f.id IN $ids
        RETURN properties(f) AS feed ORDER BY f.url
        """,
        ids=None if ids is None else list(ids),
    )
    return [_feed_from(row["feed"]) for row in rows]


def _feed_from(row: Row) -> Feed:
    return Feed(
        id=row["id"],
        url=row["url"],
        kind=FeedKind(row.get("kind", FeedKind.ARTICLES)),
        title=row.get("title"),
        rating=row.get("rating"),
        succeeded_at=when_or_none(row.get("succeededAt")),
        counts=FeedCounts(*row["counts"]) if "counts" in row else None,
        ends_in_a_line=row.get("endsInALine", False),
        shrunk_at=when_or_none(row.get("shrunkAt")),
        postponed=_POSTPONED.validate_json(row.get("postponed", "[]")),
        not_before=when_or_none(row.get("notBefore")),
        polled_at=when_or_none(row.get("polledAt")),
        error=row.get("error"),
        etag=row.get("etag"),
        modified=row.get("modified"),
        seen=frozenset(row["seen"]),
    )
