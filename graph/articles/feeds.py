"""The feeds that are polled."""

from collections.abc import Collection
from datetime import datetime

from core.pages import Feed
from core.submissions import Link
from core.text import fingerprint
from graph.runtime.store import Row, Runner, Transaction
from graph.runtime.times import when_or_none


def feed_id(link: Link) -> str:
    return f"feed_{fingerprint(link.key)}"


async def add(tx: Transaction, link: Link, title: str | None, at: datetime) -> bool:
    """Add a feed. Returns False if it was there already."""
    rows = await tx.run(
        """
        MERGE (f:Feed {id: $id})
        WITH f WHERE f.url IS NULL
        SET f.url = $url, f.title = $title, f.seen = [], f.addedAt = $at
        RETURN f.id
        """,
        id=feed_id(link),
        url=link.url,
        title=title,
        at=at,
    )
    return bool(rows)


async def remove(tx: Transaction, id_: str) -> Feed | None:
    rows = await tx.run(
        "MATCH (f:Feed {id: $id}) WITH f, properties(f) AS feed DELETE f RETURN feed", id=id_
    )
    return _feed_from(rows[0]["feed"]) if rows else None


async def save(tx: Transaction, feed: Feed) -> None:
    await tx.run(
        """
        MATCH (f:Feed {id: $id})
        SET f.polledAt = $at, f.error = $error, f.etag = $etag, f.modified = $modified,
            f.seen = $seen
        """,
        id=feed.id,
        at=feed.polled_at,
        error=feed.error,
        etag=feed.etag,
        modified=feed.modified,
        seen=sorted(feed.seen),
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
        title=row.get("title"),
        polled_at=when_or_none(row.get("polledAt")),
        error=row.get("error"),
        etag=row.get("etag"),
        modified=row.get("modified"),
        seen=frozenset(row["seen"]),
    )
