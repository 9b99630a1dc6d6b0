"""Reading the fact-checks of an article, and the articles of a fact-check."""

from collections.abc import Collection
from typing import Any

from core.articles import Article
from core.evidence import REVIEW_PREFIX, FactCheckMatch
from core.paging import Page, Position, Window, page_of
from core.verdicts import Label
from graph.articles.articles import ARTICLE, article_from
from graph.evidence.fact_checks import approved
from graph.evidence.linked_pages import LINKED, linked_from
from graph.evidence.matches import COVERS, MATCH, REPEATS, match_from
from graph.runtime.paging import beyond, bounds
from graph.runtime.store import Row, Runner, gathered

CHECK_ID = f"CASE WHEN x:Article THEN '{REVIEW_PREFIX}' + x.id ELSE x.id END"
"""The id under which the fact-check or reviewed article `x` is shown."""

COUNTS = f"CASE WHEN x:Standing THEN {approved('x')} ELSE x:Article AND x.basis = 'REVIEW' END"
"""Whether `x` is an approved fact-check that has not been withdrawn, or a reviewed article."""

_REPEATING = f"""
    CALL (id) {{
        MATCH (x:FactCheck {{id: id}}) RETURN x
        UNION ALL MATCH (x:Article {{id: replace(id, '{REVIEW_PREFIX}', '')}}) RETURN x
    }}
    MATCH (a:Article)-[m:MATCHES]->(x) WHERE {REPEATS}
"""


async def matched(
    runner: Runner, ids: Collection[str], rejected_too: bool
) -> dict[str, list[FactCheckMatch]]:
    """Each article's fact-checks, and the reviewed articles whose match a reviewer decided."""
    wanted = "x:Standing OR (x.basis = 'REVIEW' AND m.decision IS NOT NULL)"
    shown = "true" if rejected_too else "coalesce(m.decision, '') <> 'REJECTED'"
    return await _matches(runner, ids, f"({wanted}) AND {shown}")


async def covering(runner: Runner, ids: Collection[str]) -> dict[str, list[FactCheckMatch]]:
    """The checks that count, of the claims that each article is surely about or links to."""
    return await _matches(runner, ids, f"{COVERS} AND {COUNTS}", LINKED)


async def _matches(
    runner: Runner, ids: Collection[str], condition: str, linked: str = "null"
) -> dict[str, list[FactCheckMatch]]:
    rows = await gathered(
        runner,
        "UNWIND $ids AS id OPTIONAL MATCH (a:Article {id: id})",
        f"""[id, {linked}, COLLECT {{
            MATCH (a)-[m:MATCHES]->(x) WHERE {condition}
            RETURN [{CHECK_ID}, {MATCH}, x.label] ORDER BY x.id
        }}]""",
        ids=list(ids),
    )

    def best_first(links: Row | None, found: list[list[Any]]) -> list[FactCheckMatch]:
        own = [FactCheckMatch(x, match_from(m), label and Label(label)) for x, m, label in found]
        return sorted(
            [*own, *linked_from(links).checks()], key=lambda e: e.match.rank, reverse=True
        )

    return {id_: best_first(links, found) for id_, links, found in rows}


async def pages_of_articles(
    runner: Runner, ids: Collection[str], window: Window
) -> dict[str, Page[Article]]:
    """The articles that repeat each fact-check's claim, newest first."""
    rows = await gathered(
        runner,
        "UNWIND $ids AS id",
        f"""[id, COLLECT {{
            {_REPEATING} AND {beyond("a.arrival", "a.id", window)}
            WITH a ORDER BY a.arrival DESC, a.id DESC LIMIT $limit
            RETURN [a.arrival, {ARTICLE}]
        }}]""",
        ids=list(ids),
        **bounds(window),
    )
    return {
        id_: page_of([(Position(at, row["id"]), article_from(row)) for at, row in found], window)
        for id_, found in rows
    }


async def counts_of_articles(runner: Runner, ids: Collection[str]) -> dict[str, int]:
    value = f"[id, COUNT {{ {_REPEATING} RETURN a }}]"
    return dict(await gathered(runner, "UNWIND $ids AS id", value, ids=list(ids)))
