"""Lists of articles: filters, orders and pages."""

from collections.abc import Collection
from dataclasses import dataclass

from core.articles import Article, ArticleFilter, ArticleOrder
from core.paging import Page, Position, Window, page_of
from graph.articles.articles import ARTICLE, NEWEST_AT_URL, article_from
from graph.runtime import lucene
from graph.runtime.paging import beyond, bounds
from graph.runtime.store import Row, Runner

_SORT_KEYS: dict[str, str] = {
    ArticleOrder.NEWEST: "a.arrival",
    ArticleOrder.MOST_REQUESTED: "a.requestCount",
    ArticleOrder.TRENDING: "a.trend",
    ArticleOrder.VERIFIED_FIRST: "a.statusRank",
}
_CONDITIONS = {
    "labels": "a.label IN $labels",
    "topic": "a.topic = $topic",
    "language": "a.language = $language",
    "since": "a.submittedAt >= $since",
    "until": "a.submittedAt < $until",
    "bases": "a.basis IN $bases",
    "statuses": "a.status IN $statuses",
    "domain": "EXISTS { (:Source {domain: $domain})-[:PUBLISHED]->(a) }",
}


@dataclass(frozen=True, slots=True)
class _Selection:
    """Cypher that binds `a`. Only fixed fragments are joined; users' values are parameters."""

    start: str
    conditions: list[str]
    parameters: dict[str, object]

    def cypher(self, *further: str) -> str:
        conditions = [*self.conditions, *further]
        return f"{self.start} WHERE {' AND '.join(conditions)}" if conditions else self.start


async def page(runner: Runner, wanted: ArticleFilter, window: Window) -> Page[Article]:
    selection = _select(wanted)
    if selection is None:
        return page_of([], window)
    key = _SORT_KEYS[window.ordering]
    rows = await runner.run(
        f"{selection.cypher(beyond(key, 'a.id', window))} {_newest(key)}",
        **selection.parameters,
        **bounds(window),
    )
    return page_of([_positioned(row) for row in rows], window)


async def count(runner: Runner, wanted: ArticleFilter) -> int:
    selection = _select(wanted)
    if selection is None:
        return 0
    rows = await runner.run(f"{selection.cypher()} RETURN count(a) AS n", **selection.parameters)
    return int(rows[0]["n"])


async def pages_of_sources(
    runner: Runner, domains: Collection[str], wanted: ArticleFilter, window: Window
) -> dict[str, Page[Article]]:
    found: dict[str, list[tuple[Position, Article]]] = {domain: [] for domain in domains}
    if selection := _select(wanted, of_each_source=True):
        key = _SORT_KEYS[window.ordering]
        rows = await runner.run(
            f"""
            UNWIND $domains AS domain
            CALL (domain) {{ {selection.cypher(beyond(key, "a.id", window))} {_newest(key)} }}
            RETURN domain, position, article
            """,
            domains=list(domains),
            **selection.parameters,
            **bounds(window),
        )
        for row in rows:
            found[row["domain"]].append(_positioned(row))
    return {domain: page_of(articles, window) for domain, articles in found.items()}


async def counts_of_sources(
    runner: Runner, domains: Collection[str], wanted: ArticleFilter
) -> dict[str, int]:
    if (selection := _select(wanted, of_each_source=True)) is None:
        return dict.fromkeys(domains, 0)
    # Neo4j keeps the number of a node's relationships, and need not read them.
    counted = "COUNT { (s)-[:PUBLISHED]->() }"
    if wanted != ArticleFilter():
        counted = f"COUNT {{ {selection.cypher()} RETURN a }}"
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


def _select(wanted: ArticleFilter, of_each_source: bool = False) -> _Selection | None:
    """Build the Cypher for a filter. Returns None if nothing can match.

    With `of_each_source`, it keeps to the source that the variable `domain` names.
    """
    given = {name: value for name in _CONDITIONS if (value := getattr(wanted, name)) is not None}
    given |= {name: [e.value for e in own] for name, own in given.items() if isinstance(own, tuple)}
    conditions = {name: _CONDITIONS[name] for name in given}
    if of_each_source and (wanted.link or wanted.words is not None):
        conditions["source"] = "EXISTS { (:Source {domain: domain})-[:PUBLISHED]->(a) }"
    if wanted.link is not None:
        start = f"WITH $url AS link CALL (link) {{ {NEWEST_AT_URL} }} WITH a"
        given["url"] = wanted.link.key, wanted.link.address
    elif wanted.words is not None:
        start = "CALL db.index.fulltext.queryNodes('article_words', $words) YIELD node AS a WITH a"
        given["words"] = lucene.all_of(wanted.words)
        if given["words"] is None:
            return None
    elif of_each_source:
        start = "MATCH (:Source {domain: domain})-[:PUBLISHED]->(a:Article)"
    elif conditions.pop("domain", None):
        start = "MATCH (:Source {domain: $domain})-[:PUBLISHED]->(a:Article)"
    else:
        start = "MATCH (a:Article)"
    return _Selection(start, list(conditions.values()), given)
