"""Sources' running sums, and what each `PUBLISHED` edge has put into them."""

from collections.abc import Collection, Container, Sequence

from core.method import METHOD_VERSION
from core.sources import Contribution, Publication, Recent, Source, SourceRecord, TopicTotals
from graph.runtime.store import Row, Runner, Transaction
from graph.runtime.times import in_micros, when
from graph.sources.sources import trust_properties

PUBLICATIONS = f"""COLLECT {{
    MATCH (publisher:Source)-[published:PUBLISHED]->(a)
    RETURN published {{
        .topic, .feedback, .message, .requests, .decided, .capped, .copiedFrom,
        at: {in_micros("published.at")}, domain: publisher.domain
    }} AS publication
    ORDER BY published.at, published.attributedAt, publisher.domain
}}"""
"""Who published the article `a`, as `publication_from` reads it."""


def publication_from(article_id: str, row: Row) -> Publication:
    at = when(row["at"])
    counted = (
        None
        if row["feedback"] is None
        else Contribution(
            article_id,
            row["topic"],
            at,
            row["feedback"],
            row["message"],
            row["requests"],
            row["decided"],
        )
    )
    return Publication(row["domain"], at, counted, row["capped"], row["copiedFrom"])


async def count_as(
    tx: Transaction, publications: Sequence[tuple[str, str, Contribution | None]]
) -> dict[str, SourceRecord]:
    """Store what each (domain, article id) edge now contributes.

    Returns those sources' records. The caller must update the totals in them and call `save`.
    """
    edges: dict[str, list[object]] = {}
    for domain, article_id, counted in publications:
        edge = {"article": article_id, "counted": _edge_properties(counted)}
        edges.setdefault(domain, []).append(edge)
    await tx.run(
        """
        UNWIND $sources AS source
        MATCH (s:Source {domain: source.domain})
        WITH s, source
        CALL (s, source) {
            UNWIND source.edges AS edge
            MATCH (a:Article {id: edge.article})
            MATCH (s)-[published:PUBLISHED]->(a)
            SET published += edge.counted
        }
        """,
        sources=[{"domain": domain, "edges": edges[domain]} for domain in sorted(edges)],
    )
    return await records(tx, sorted(edges))


async def records(runner: Runner, domains: Collection[str]) -> dict[str, SourceRecord]:
    rows = await runner.run(
        """
        UNWIND $domains AS domain
        MATCH (s:Source {domain: domain})
        RETURN domain, s.rating AS rating, s.announcedTrust AS announced, s.trustMethod AS method,
               [(s)-[covers:COVERS]->(topic) | covers {.*, topic: topic.slug}] AS covers
        """,
        domains=list(domains),
    )
    return {
        row["domain"]: SourceRecord(
            row["domain"],
            {covers["topic"]: _totals_from(covers) for covers in row["covers"]},
            row["rating"],
            row["announced"],
            row["method"] == METHOD_VERSION,
        )
        for row in rows
    }


async def newest(runner: Runner, domain: str, topic: str, most: int) -> tuple[Recent, ...]:
    rows = await runner.run(
        """
        MATCH (:Source {domain: $domain})-[published:PUBLISHED {topic: $topic}]->(a:Article)
        RETURN published.at AS at, a.id AS id, published.feedback AS feedback
        ORDER BY at DESC, id DESC LIMIT $most
        """,
        domain=domain,
        topic=topic,
        most=most,
    )
    return tuple(Recent(when(row["at"]).timestamp(), row["id"], row["feedback"]) for row in rows)


async def save(
    tx: Transaction, scored: Sequence[tuple[SourceRecord, Source]], topics: Container[str] | None
) -> None:
    """Store the trust for every topic, and the totals for `topics` (for all if it is None)."""
    await tx.run(
        """
        UNWIND $sources AS source
        MATCH (s:Source {domain: source.domain})
        SET s += source.trust, s.trustMethod = $method
        WITH s, source
        UNWIND source.topics AS row
        MATCH (topic:Topic {slug: row.slug})
        MERGE (s)-[covers:COVERS]->(topic)
        SET covers += row.properties
        WITH covers WHERE covers.articles = 0
        DELETE covers
        """,
        sources=[
            {
                "domain": source.domain,
                "trust": trust_properties(source.trust),
                "topics": [
                    {
                        "slug": topic,
                        "properties": trust_properties(source.trust_by_topic.get(topic))
                        | (_sum_properties(totals) if topics is None or topic in topics else {}),
                    }
                    for topic, totals in record.sums.items()
                ],
            }
            for record, source in scored
        ],
        method=METHOD_VERSION,
    )


def _edge_properties(counted: Contribution | None) -> dict[str, object]:
    names = ("topic", "feedback", "message", "requests", "decided")
    return {name: getattr(counted, name) if counted else None for name in names}


def _sum_properties(totals: TopicTotals) -> dict[str, object]:
    return {
        "decidedSum": totals.decided_sum,
        "messages": totals.messages,
        "messageSum": totals.message_sum,
        "requests": totals.requests,
        "requestedFeedback": totals.requested_feedback,
        "recentMoments": [entry.moment for entry in totals.recent],
        "recentArticles": [entry.article_id for entry in totals.recent],
        "recentFeedback": [entry.feedback for entry in totals.recent],
    }


def _totals_from(row: Row) -> TopicTotals:
    return TopicTotals(
        articles=row["articles"],
        decided=row["decided"],
        decided_sum=row["decidedSum"],
        messages=row["messages"],
        message_sum=row["messageSum"],
        requests=row["requests"],
        requested_feedback=row["requestedFeedback"],
        recent=tuple(
            map(Recent, row["recentMoments"], row["recentArticles"], row["recentFeedback"])
        ),
    )
