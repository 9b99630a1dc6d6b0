"""What nobody has looked at yet, with how much a look would settle."""

from collections.abc import Collection

from graph.runtime.store import Runner

_MUCH_REQUESTED = 3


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


async def undecided_articles(runner: Runner, most: int) -> list[tuple[str, int, bool]]:
    """Disputed and much-requested ones, each with its distinct requests and whether disputed."""
    rows = await runner.run(
        """
        CALL () {
            MATCH (a:Article {disputed: true}) RETURN a ORDER BY a.readers DESC LIMIT $most
            UNION
            MATCH (a:Article) WHERE a.readers >= $least AND a.basis IN ['MODEL', 'NONE']
            RETURN a ORDER BY a.readers DESC LIMIT $most
        }
        RETURN [a.id, a.readers, a.disputed IS NOT NULL] AS found
        """,
        least=_MUCH_REQUESTED,
        most=most,
    )
    return [tuple(row["found"]) for row in rows]
