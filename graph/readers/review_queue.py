"""What nobody has looked at yet, with how much a look would settle."""

from collections.abc import Collection
from dataclasses import dataclass

from core.evidence import FactCheckMatch
from graph.evidence.matches import COVERS, MATCH, match_from, rewords
from graph.runtime.store import Runner

MUCH_REQUESTED = 3

_UNDECIDED = "IN ['MODEL', 'NONE']"


@dataclass(frozen=True, slots=True)
class Undecided:
    id: str
    requests: int
    disputed: bool
    arrival: int
    rewordings: dict[str, int]
    """The undecided articles that it is directly matched with, and their distinct requests."""


async def unrated_sources(
    runner: Runner, platforms: Collection[str], most: int
) -> list[tuple[str, int, bool]]:
    """Each with its number of articles, and whether it is a look-alike."""
    rows = await runner.run(
        """
        MATCH (s:Source) WHERE s.rating IS NULL AND NOT coalesce(s.satire, false)
        WITH s, COUNT { (s)-[:PUBLISHED]->() } AS articles
        WHERE articles > 0 AND NOT s.domain IN $platforms
        WITH s.domain AS domain, articles, EXISTS { (s)-[:IMITATES]->() } AS imitates
        RETURN [domain, articles, imitates] AS found
        ORDER BY imitates DESC, articles DESC, domain LIMIT $most
        """,
        platforms=sorted(platforms),
        most=most,
    )
    return [tuple(row["found"]) for row in rows]


async def unapproved_checkers(runner: Runner, most: int) -> list[tuple[str, int, int]]:
    """Each with its number of fact-checks that wait, and of the articles that are about them."""
    rows = await runner.run(
        f"""
        MATCH (s:Source) WHERE s.factChecker IS NULL
        MATCH (s)-[:ISSUED]->(f:Standing) WHERE NOT f.vouched
        WITH s.domain AS domain, count(f) AS checks,
             sum(COUNT {{ (f)<-[m:MATCHES]-() WHERE {COVERS} }}) AS matched
        RETURN [domain, checks, matched] AS found
        ORDER BY matched DESC, checks DESC, domain LIMIT $most
        """,
        most=most,
    )
    return [tuple(row["found"]) for row in rows]


async def unrated_authors(runner: Runner, most: int) -> list[tuple[str, int]]:
    """Each with their number of articles."""
    rows = await runner.run(
        """
        MATCH (w:Author) WHERE w.rating IS NULL
        WITH w.id AS id, COUNT { (w)-[:WROTE]->() } AS articles WHERE articles > 0
        RETURN [id, articles] AS found ORDER BY articles DESC, id LIMIT $most
        """,
        most=most,
    )
    return [tuple(row["found"]) for row in rows]


async def reported_articles(runner: Runner, most: int) -> list[tuple[str, int, list[str]]]:
    """Each with its number of reports, and their latest reasons."""
    rows = await runner.run(
        """
        MATCH (u:User)-[r:REPORTED]->(a:Article) WHERE u.blocked IS NULL
        WITH a, r ORDER BY r.at DESC
        WITH a.id AS id, collect(r.reason) AS reasons, min(r.at) AS since
        RETURN [id, size(reasons), reasons[..20]] AS found ORDER BY since, id LIMIT $most
        """,
        most=most,
    )
    return [tuple(row["found"]) for row in rows]


async def undecided_articles(runner: Runner, most: int, newest: int) -> list[Undecided]:
    """The disputed, the most requested, those whose rewordings are, and the `newest` requested."""
    rewordings = f"""
        MATCH (a)-[m:MATCHES]-(other:Article) WHERE {rewords("a")} AND other.basis {_UNDECIDED}
        WITH DISTINCT other
    """
    rows = await runner.run(
        f"""
        CALL () {{
            MATCH (a:Article {{disputed: true}}) RETURN a ORDER BY a.readers DESC LIMIT $most
            UNION
            MATCH (a:Article) WHERE a.readers >= $least AND a.basis {_UNDECIDED}
            RETURN a ORDER BY a.readers DESC LIMIT $most
            UNION
            MATCH (a:Article) WHERE a.trend > 0 AND a.id IS NOT NULL AND a.basis {_UNDECIDED}
            RETURN a ORDER BY a.trend DESC LIMIT $newest
            UNION
            MATCH (a:Article)-[:MATCHES]-(:Article) WHERE a.basis {_UNDECIDED}
            WITH DISTINCT a
            CALL (a) {{ {rewordings} RETURN sum(other.readers) AS more }}
            WITH a, a.readers + more AS requests WHERE requests >= $least
            RETURN a ORDER BY requests DESC LIMIT $most
        }}
        RETURN a.id AS id, a.readers AS requests, a.disputed IS NOT NULL AS disputed,
               a.arrival AS arrival,
               COLLECT {{ {rewordings} RETURN [other.id, other.readers] }} AS rewordings
        """,
        least=MUCH_REQUESTED,
        most=most,
        newest=newest,
    )
    return [
        Undecided(r["id"], r["requests"], r["disputed"], r["arrival"], dict(r["rewordings"]))
        for r in rows
    ]


async def unsure_matches(runner: Runner, most: int) -> list[tuple[str, int, FactCheckMatch]]:
    """Much-requested articles, each with its requests and its likeliest unsure match."""
    rows = await runner.run(
        f"""
        MATCH (a:Article) WHERE a.readers >= $least AND a.basis {_UNDECIDED}
        CALL (a) {{
            MATCH (a)-[m:MATCHES {{kind: 'RELATED'}}]->(f:Standing)
            WHERE m.decision IS NULL AND m.covers IS NOT NULL
              AND coalesce(m.confidence, 1) > $vetoed
              AND coalesce(m.stance, '') <> 'CONTRADICTS'
            RETURN f, m ORDER BY coalesce(m.confidence, 0) DESC, m.similarity DESC LIMIT 1
        }}
        RETURN a.id AS id, a.readers AS requests, f.id AS check, {MATCH} AS match
        ORDER BY requests DESC, id LIMIT $most
        """,
        least=MUCH_REQUESTED,
        vetoed=0.1,
        most=most,
    )
    return [
        (r["id"], r["requests"], FactCheckMatch(r["check"], match_from(r["match"]))) for r in rows
    ]
