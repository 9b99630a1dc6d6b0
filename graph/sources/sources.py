"""Sources and their published trust, stored alike on a source and on its `COVERS` edges."""

from collections.abc import Collection

from core.sources import Source, Trust
from graph.runtime.store import Row, Runner, Transaction, gathered

_TRUST = ".trust, .expertise, .goodwill, .coherence, .articles, .decided"


SOURCE = f"""s {{
    .domain, .rating, .satire, .trusted, .factChecker, .approvedBecause, .imitatingHost,
    {_TRUST},
    topics: [(s)-[covers:COVERS]->(topic) | covers {{{_TRUST}, topic: topic.slug}}]
}}"""
"""The projection of the source `s` that `source_from` reads."""


def source_from(row: Row) -> Source:
    return Source(
        domain=row["domain"],
        trust=None if row["trust"] is None else _trust_from(row),
        trust_by_topic={covers["topic"]: _trust_from(covers) for covers in row["topics"]},
        rating=row["rating"],
        satire=bool(row["satire"]),
        trusted=bool(row["trusted"]),
        fact_checker=bool(row["factChecker"]),
        approved_because=row["approvedBecause"],
        host=row["imitatingHost"],
    )


async def by_domains(runner: Runner, domains: Collection[str]) -> dict[str, Source]:
    clauses = "UNWIND $domains AS domain MATCH (s:Source {domain: domain})"
    rows = await gathered(runner, clauses, SOURCE, domains=list(domains))
    return {row["domain"]: source_from(row) for row in rows}


async def mark_for_rejudging(tx: Transaction, domains: Collection[str]) -> list[str]:
    """Mark these sources. Returns those that have articles and were not yet marked."""
    rows = await tx.run(
        """
        UNWIND $domains AS domain
        MATCH (s:Source {domain: domain})
        WHERE s.rejudging IS NULL AND EXISTS { (s)-[:PUBLISHED]->() }
        SET s.rejudging = true
        RETURN domain
        """,
        domains=list(domains),
    )
    return [row["domain"] for row in rows]


async def unmark_for_rejudging(tx: Transaction, domains: Collection[str]) -> None:
    await tx.run(
        "UNWIND $domains AS domain MATCH (s:Source {domain: domain}) REMOVE s.rejudging",
        domains=sorted(domains),
    )


async def undecided_articles(runner: Runner, domains: Collection[str]) -> list[str]:
    [row] = await runner.run(
        """
        UNWIND $domains AS domain
        MATCH (:Source {domain: domain})-[:PUBLISHED]->(a:Article)
        WHERE a.basis IN ['MODEL', 'NONE']
        RETURN collect(a.id) AS ids
        """,
        domains=list(domains),
    )
    return list(row["ids"])


async def articles_touched(runner: Runner, domains: Collection[str]) -> list[str]:
    """The sources' articles, and the articles that match one or share its headline."""
    [row] = await runner.run(
        """
        UNWIND $domains AS domain
        CALL (domain) {
            MATCH (:Source {domain: domain})-[:PUBLISHED]->(a:Article)
            UNWIND [a.id] + [(a)<-[:MATCHES]-(other) | other.id] + COLLECT {
                MATCH (twin:Article {headline: a.headline}) RETURN twin.id
            } AS id
            RETURN id
            UNION ALL
            MATCH (:WebResult {domain: domain})<-[:MATCHES]-(a:Article)
            RETURN a.id AS id
        }
        RETURN collect(DISTINCT id) AS ids
        """,
        domains=list(domains),
    )
    return list(row["ids"])


async def publishers_imitating(runner: Runner) -> dict[tuple[str, str | None], str | None]:
    """The domain and suspect host of every source with articles, and whom it imitates."""
    rows = await runner.run(
        """
        MATCH (s:Source) WHERE EXISTS { (s)-[:PUBLISHED]->() }
        RETURN s.domain AS domain, s.imitatingHost AS host,
               head([(s)-[:IMITATES]->(other) | other.domain]) AS imitated
        """
    )
    return {(row["domain"], row["host"]): row["imitated"] for row in rows}


def trust_properties(trust: Trust | None) -> dict[str, object]:
    return {
        "trust": trust and trust.score,
        "expertise": trust and trust.expertise,
        "goodwill": trust and trust.goodwill,
        "coherence": trust and trust.coherence,
        "articles": trust.article_count if trust else 0,
        "decided": trust.decided_count if trust else 0,
    }


def _trust_from(row: Row) -> Trust:
    return Trust(
        row["trust"],
        row["expertise"],
        row["goodwill"],
        row["coherence"],
        row["articles"],
        row["decided"],
    )
