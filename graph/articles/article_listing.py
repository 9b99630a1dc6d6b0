"""Lists of articles: their orders and pages."""

from collections.abc import Collection
from dataclasses import replace

from core.articles import Article, ArticleFilter, ArticleOrder
from core.paging import Page, Position, Window, page_of
from graph.articles.article_filters import Selection
from graph.articles.articles import ARTICLE, article_from
from graph.runtime.paging import beyond, bounds
from graph.runtime.store import Row, Runner

_SORT_KEYS: dict[str, str] = {
    ArticleOrder.NEWEST: "a.arrival",
    ArticleOrder.MOST_REQUESTED: "a.requestCount",
    ArticleOrder.TRENDING: "a.trend",
    ArticleOrder.VERIFIED_FIRST: "a.statusRank",
}
_NEXT_IN_ORDER = 2_000
_LARGE_SOURCE = 1_000


async def page(runner: Runner, wanted: ArticleFilter, window: Window) -> Page[Article]:
    if (given := Selection.of(wanted)) is None:
        return page_of([], window)
    selection, key = await given.narrowed(runner), _SORT_KEYS[window.ordering]
    after = beyond(key, "a.id", window)

    async def read(clauses: str) -> list[Row]:
        parameters = selection.parameters | bounds(window)
        return await runner.run(f"{clauses} {_newest(key)}", **parameters, next=_NEXT_IN_ORDER)

    # What many articles have will usually fill the page from the next few in its order.
    in_order = f"MATCH (a:Article) WHERE {after} WITH a ORDER BY {key} DESC, a.id DESC LIMIT $next"
    passing = selection.among(in_order) if selection.has_many else None
    rows = await read(passing) if passing else []
    if len(rows) <= window.first:
        rows = await read(selection.cypher(after))
    return page_of([_positioned(row) for row in rows], window)


async def count(runner: Runner, wanted: ArticleFilter) -> int:
    if (given := Selection.of(wanted)) is None:
        return 0
    selection = await given.narrowed(runner)
    rows = await runner.run(f"{selection.cypher()} RETURN count(a) AS n", **selection.parameters)
    return int(rows[0]["n"])


async def pages_of_sources(
    runner: Runner, domains: Collection[str], wanted: ArticleFilter, window: Window
) -> dict[str, Page[Article]]:
    if (selection := Selection.of(wanted)) is None:
        return {domain: page_of([], window) for domain in domains}
    key = _SORT_KEYS[window.ordering]
    passing = selection.of_each_source(beyond(key, "a.id", window))
    rows = await runner.run(
        f"""
        UNWIND $domains AS domain
        MATCH (s:Source {{domain: domain}})
        WITH domain, $pages_large AND COUNT {{ (s)-[:PUBLISHED]->() }} >= $large AS is_large
        OPTIONAL CALL (domain, is_large) {{
            WITH domain WHERE NOT is_large
            CALL (domain) {{ {passing} {_newest(key)} }}
            RETURN position, article
        }}
        RETURN domain, is_large, position, article
        """,
        domains=list(domains),
        large=_LARGE_SOURCE,
        pages_large=wanted.domain is None,
        **selection.parameters,
        **bounds(window),
    )
    found: dict[str, list[tuple[Position, Article]]] = {domain: [] for domain in domains}
    for row in (row for row in rows if row["article"]):
        found[row["domain"]].append(_positioned(row))
    pages = {domain: page_of(articles, window) for domain, articles in found.items()}
    for domain in (row["domain"] for row in rows if row["is_large"]):
        pages[domain] = await page(runner, replace(wanted, domain=domain), window)
    return pages


async def counts_of_sources(
    runner: Runner, domains: Collection[str], wanted: ArticleFilter
) -> dict[str, int]:
    if (selection := Selection.of(wanted)) is None:
        return dict.fromkeys(domains, 0)
    # Neo4j keeps the number of a node's relationships, and need not read them.
    counted = "COUNT { (s)-[:PUBLISHED]->() }"
    if wanted != ArticleFilter():
        counted = f"COUNT {{ {selection.of_each_source()} RETURN a }}"
    rows = await runner.run(
        f"UNWIND $domains AS domain MATCH (s:Source {{domain: domain}}) "
        f"RETURN domain, {counted} AS n",
        domains=list(domains),
        **selection.parameters,
    )
    return dict.fromkeys(domains, 0) | {row["domain"]: row["n"] for row in rows}


def _newest(key: str) -> str:
    return f"""
        WITH a ORDER BY {key} DESC, a.id DESC LIMIT $limit
        RETURN {key} AS position, {ARTICLE} AS article
    """


def _positioned(row: Row) -> tuple[Position, Article]:
    return Position(row["position"], row["article"]["id"]), article_from(row["article"])
