"""Lists of sources: filters, orders and pages."""

from dataclasses import asdict

from core.paging import Page, Position, Window, page_of
from core.sources import Source, SourceFilter, SourceOrder
from graph.runtime.paging import beyond, bounds
from graph.runtime.store import Runner
from graph.sources.sources import SOURCE, source_from

_SORT_KEYS: dict[str, str] = {
    SourceOrder.MOST_TRUSTED: "coalesce(s.trust, -1.0)",
    SourceOrder.LEAST_TRUSTED: "-coalesce(s.trust, 2.0)",
    SourceOrder.MOST_ARTICLES: "COUNT { (s)-[:PUBLISHED]->() }",
}

# A site that was only linked to is in the graph, but nothing is known of it.
_SELECTED = """
    MATCH (s:Source)
    WHERE (s.trust IS NOT NULL OR s.satire OR EXISTS { (s)-[:PUBLISHED]->() } OR $fact_checker)
      AND ($fact_checker IS NULL OR coalesce(s.factChecker, false) = $fact_checker)
      AND ($search IS NULL OR s.domain CONTAINS $search)
      AND ($rated IS NULL OR (s.rating IS NOT NULL) = $rated)
      AND ($min_trust IS NULL OR s.trust >= $min_trust)
      AND ($max_trust IS NULL OR s.trust <= $max_trust)
      AND ($topic IS NULL OR EXISTS { (s)-[:COVERS]->(:Topic {slug: $topic}) })
"""


async def page(runner: Runner, wanted: SourceFilter, window: Window) -> Page[Source]:
    rows = await runner.run(
        f"""
        {_SELECTED}
        WITH s, {_SORT_KEYS[window.ordering]} AS position
        WHERE {beyond("position", "s.domain", window)}
        WITH s, position ORDER BY position DESC, s.domain DESC LIMIT $limit
        RETURN position, {SOURCE} AS source
        """,
        **asdict(wanted),
        **bounds(window),
    )
    sources = [(row["position"], source_from(row["source"])) for row in rows]
    return page_of([(Position(value, each.domain), each) for value, each in sources], window)


async def count(runner: Runner, wanted: SourceFilter) -> int:
    [row] = await runner.run(f"{_SELECTED} RETURN count(s) AS n", **asdict(wanted))
    return int(row["n"])
