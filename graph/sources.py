"""Sources and their published trust. A source and its `COVERS` edges carry it alike."""

from collections.abc import Collection

from core.sources import Source, Trust
from graph.store import Row, Runner

_TRUST = ".trust, .expertise, .goodwill, .coherence, .articles, .decided"


async def by_domains(runner: Runner, domains: Collection[str]) -> dict[str, Source]:
    rows = await runner.run(
        f"""
        UNWIND $domains AS domain
        MATCH (s:Source {{domain: domain}})
        RETURN domain, s {{{_TRUST}}} AS overall,
               [(s)-[covers:COVERS]->(topic) | covers {{{_TRUST}, topic: topic.slug}}] AS topics
        """,
        domains=list(domains),
    )
    return {
        row["domain"]: Source(
            row["domain"],
            None if row["overall"]["trust"] is None else _trust_from(row["overall"]),
            {covers["topic"]: _trust_from(covers) for covers in row["topics"]},
        )
        for row in rows
    }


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
