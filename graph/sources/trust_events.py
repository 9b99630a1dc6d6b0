"""The log of changes in sources' trust."""

from collections.abc import Collection, Sequence
from datetime import datetime

from core.sources import Source, TrustEvent, TrustFilter
from graph.runtime.store import Row, Runner, Transaction
from graph.runtime.times import when

_EVENT = "e {.number, .domain, .previous, .trust, .articles, .topics, .topicTrust, .at}"


async def announce(tx: Transaction, sources: Sequence[Source], at: datetime) -> None:
    """Append trust events to the log."""
    await tx.run(
        """
        MATCH (l:Ledger {name: 'trust'})
        SET l.number = l.number + size($rows)
        WITH l.number - size($rows) AS before
        UNWIND range(0, size($rows) - 1) AS n
        WITH before + n + 1 AS number, $rows[n] AS row
        MATCH (s:Source {domain: row.domain})
        CREATE (e:TrustEvent {number: number, previous: s.announcedTrust, at: $at})
        SET e += row, s.announcedTrust = row.trust
        """,
        rows=[
            {
                "domain": source.domain,
                "trust": source.trust and source.trust.score,
                "articles": source.trust.article_count if source.trust else 0,
                "topics": list(source.trust_by_topic),
                "topicTrust": [trust.score for trust in source.trust_by_topic.values()],
            }
            for source in sources
        ],
        at=at,
    )


async def between(
    runner: Runner, after: int, until: int, wanted: TrustFilter | None, most: int
) -> list[TrustEvent]:
    domains = wanted.domains if wanted else None
    rows = await runner.run(
        f"""
        MATCH (e:TrustEvent)
        WHERE $after < e.number <= $until AND ($domains IS NULL OR e.domain IN $domains)
        RETURN {_EVENT} AS event ORDER BY e.number LIMIT $most
        """,
        after=after,
        until=until,
        domains=None if domains is None else sorted(domains),
        most=most,
    )
    return [_event_from(row["event"]) for row in rows]


async def latest(
    runner: Runner, domains: Collection[str], most: int
) -> dict[str, list[TrustEvent]]:
    """The latest trust events, oldest first."""
    rows = await runner.run(
        f"""
        UNWIND $domains AS domain
        RETURN domain, COLLECT {{
            MATCH (e:TrustEvent) WHERE e.domain = domain AND e.number IS NOT NULL
            RETURN {_EVENT} AS event ORDER BY e.domain DESC, e.number DESC LIMIT $most
        }} AS events
        """,
        domains=list(domains),
        most=most,
    )
    return {row["domain"]: [_event_from(each) for each in reversed(row["events"])] for row in rows}


def _event_from(row: Row) -> TrustEvent:
    by_topic = dict(zip(row["topics"], row["topicTrust"], strict=True))
    return TrustEvent(
        row["number"],
        row["domain"],
        row["previous"],
        row["trust"],
        by_topic,
        row["articles"],
        when(row["at"]),
    )
