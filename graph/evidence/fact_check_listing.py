"""The list of fact-checks, the latest first."""

from core.evidence import FactCheckFilter, StoredFactCheck
from core.paging import Page, Position, Window, page_of
from graph.evidence.fact_checks import approved, by_ids
from graph.runtime import lucene
from graph.runtime.paging import beyond, bounds
from graph.runtime.store import Runner

_CONDITIONS = {
    "labels": "f.label IN $labels",
    "domain": "EXISTS { (:Source {domain: $domain})-[:ISSUED]->(f) }",
    "approved": f"{approved('f')} = $approved",
}
# The full-text index has only those that are not withdrawn.
_WITHDRAWN = """
    MATCH (f:FactCheck) WHERE NOT f:Standing
    AND all(word IN $plain WHERE toLower(f.claim + ' ' + coalesce(f.title, '')) CONTAINS word)
"""


async def page(runner: Runner, wanted: FactCheckFilter, window: Window) -> Page[StoredFactCheck]:
    selection, parameters = _select(wanted)
    rows = await runner.run(
        f"""
        {selection}
        WITH f.id AS id, coalesce(f.publishedAt, f.addedAt).epochMillis AS position
        WHERE {beyond("position", "id", window)}
        RETURN id, position ORDER BY position DESC, id DESC LIMIT $limit
        """,
        **parameters,
        **bounds(window),
    )
    found = await by_ids(runner, [row["id"] for row in rows])
    return page_of([(Position(r["position"], r["id"]), found[r["id"]]) for r in rows], window)


async def count(runner: Runner, wanted: FactCheckFilter) -> int:
    selection, parameters = _select(wanted)
    [row] = await runner.run(f"{selection} RETURN count(f) AS n", **parameters)
    return int(row["n"])


def _select(wanted: FactCheckFilter) -> tuple[str, dict[str, object]]:
    given = {name: value for name in _CONDITIONS if (value := getattr(wanted, name)) is not None}
    conditions = " AND ".join(_CONDITIONS[name] for name in given) or "true"
    given["labels"] = [label.value for label in wanted.labels or ()]
    if wanted.withdrawn:
        start = _WITHDRAWN
        given["plain"] = (wanted.words or "").lower().split()[: lucene.MAX_TERMS]
    elif wanted.words is None:
        start = "MATCH (f:Standing)"
    else:
        start = "CALL db.index.fulltext.queryNodes('fact_check_words', $words) YIELD node AS f"
        given["words"] = lucene.all_of(wanted.words, index_stems=True) or '""'
    return f"{start} WITH f WHERE {conditions}", given
