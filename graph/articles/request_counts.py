"""Counting requests for articles."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from graph.runtime.store import Transaction

_TREND_SECONDS = 6 * 3600
"""A request's part in an article's trend falls by a factor of e in this time."""

_CLIENTS_REMEMBERED = 500


@dataclass(frozen=True, slots=True)
class Request:
    article_id: str
    client: int
    """An id for the caller, which stays the same for one article and one hour."""
    user_id: str | None


def trend_at(moment: datetime) -> float:
    """The trend of an article with one request, at this time."""
    return moment.timestamp() / _TREND_SECONDS


async def count(tx: Transaction, requests: Sequence[Request], at: datetime) -> dict[str, int]:
    """Count requests for articles. A client counts as a reader once an hour.

    Returns the earlier number of readers of each article that has a source and gained readers.
    `trend` is the logarithm of a sum whose terms grow with the time of each request. It orders
    articles as a decaying sum would, but never has to be rewritten.
    """
    by_article = defaultdict(list)
    for request in requests:
        by_article[request.article_id].append(request)
    rows = await tx.run(
        """
        UNWIND $rows AS row
        MATCH (a:Article {id: row.id})
        WITH a, row, a.readers AS before,
             CASE WHEN a.clientsHour = $hour THEN a.clients ELSE [] END AS known
        WITH a, row, before, known, [each IN row.clients WHERE NOT each IN known] AS new
        SET a.submittedBy = CASE WHEN a.lastEvent IS NULL THEN row.user ELSE a.submittedBy END,
            a.requestCount = a.requestCount + row.count
        MERGE (a)-[:REQUESTED_ON]->(day:RequestDay {day: $day})
        SET day.requests = coalesce(day.requests, 0) + row.count,
            day.distinct = coalesce(day.distinct, 0) + size(new)
        WITH a, before, known, new WHERE new <> []
        SET a.readers = before + size(new),
            a.clientsHour = $hour,
            a.clients = (new + known)[..$remembered],
            a.trend = $trend + log(size(new) + exp(a.trend - $trend))
        WITH a, before WHERE EXISTS { ()-[:PUBLISHED]->(a) }
        RETURN a.id AS id, before
        """,
        rows=[
            {
                "id": id_,
                "count": len(own),
                "clients": list({each.client for each in own}),
                "user": own[0].user_id,
            }
            for id_, own in by_article.items()
        ],
        day=at.date(),
        hour=int(at.timestamp() // 3600),
        trend=trend_at(at),
        remembered=_CLIENTS_REMEMBERED,
    )
    if own_checks := Counter((r.user_id, r.article_id) for r in requests if r.user_id):
        await tx.run(
            """
            UNWIND $rows AS row
            MATCH (u:User {id: row[0]}), (a:Article {id: row[1]})
            MERGE (u)-[requested:REQUESTED]->(a)
            SET requested.count = coalesce(requested.count, 0) + row[2], requested.at = $at
            """,
            rows=sorted((*pair, n) for pair, n in own_checks.items()),
            at=at,
        )
    return {row["id"]: row["before"] for row in rows}
