"""Counting requests for an article."""

from datetime import datetime

from graph.store import Transaction

_TREND_SECONDS = 6 * 3600
"""A request's part in an article's trend falls by a factor of e in this time."""

_CLIENTS_REMEMBERED = 500


def trend_at(moment: datetime) -> float:
    """The trend of an article with one request, at this time."""
    return moment.timestamp() / _TREND_SECONDS


async def count(
    tx: Transaction, article_id: str, client: str, user_id: str | None, at: datetime
) -> bool:
    """Count a request, and say whether it was this client's first in this hour.

    The article must be locked. `trend` is the logarithm of a sum of terms that grow with the time
    of each request, which orders articles as a decaying sum would without ever being rewritten.
    """
    rows = await tx.run(
        """
        MATCH (a:Article {id: $id})
        WITH a, CASE WHEN a.clientsHour = $hour THEN a.clients ELSE [] END AS clients
        WITH a, clients, NOT $client IN clients AS first
        SET a.submittedBy = CASE WHEN a.lastEvent IS NULL THEN $user ELSE a.submittedBy END,
            a.requestCount = a.requestCount + 1
        FOREACH (_ IN CASE WHEN first THEN [1] ELSE [] END |
            SET a.readers = a.readers + 1,
                a.clientsHour = $hour,
                a.clients = ([$client] + clients)[..$remembered],
                a.trend = $trend + log(1 + exp(a.trend - $trend))
        )
        WITH a, first
        CALL (a) {
            MATCH (u:User {id: $user})
            MERGE (u)-[requested:REQUESTED]->(a)
            SET requested.count = coalesce(requested.count, 0) + 1, requested.at = $at
        }
        RETURN first
        """,
        id=article_id,
        client=client,
        user=user_id,
        at=at,
        hour=int(at.timestamp() // 3600),
        trend=trend_at(at),
        remembered=_CLIENTS_REMEMBERED,
    )
    return bool(rows and rows[0]["first"])
