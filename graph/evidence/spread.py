"""Reading how claims spread."""

from collections.abc import Collection, Iterator
from datetime import date, timedelta
from typing import Any

from core.evidence import REVIEW_PREFIX
from core.spread import Carried, Growth, RequestDay
from graph.evidence.matches import REPEATS, rewords
from graph.runtime.store import Runner, gathered
from graph.runtime.times import when

MOST_VARIANTS = MOST_SOURCES = 1_000


async def variants(runner: Runner, ids: Collection[str]) -> dict[str, list[str]]:
    """For each fact-check or article, the articles that make its claim, the earliest first."""
    value = f"""[id, COLLECT {{
        CALL (id) {{
            MATCH (a:Article)-[m:MATCHES]->(:FactCheck {{id: id}}) WHERE {REPEATS} RETURN a
            UNION MATCH (a:Article {{id: replace(id, $prefix, '')}}) RETURN a
            UNION MATCH (x:Article {{id: replace(id, $prefix, '')}})-[m:MATCHES]-(a:Article)
            WHERE {rewords("x")}
            RETURN a
        }}
        RETURN a.id ORDER BY a.arrival, a.id LIMIT {MOST_VARIANTS}
    }}]"""
    return dict(
        await gathered(runner, "UNWIND $ids AS id", value, ids=list(ids), prefix=REVIEW_PREFIX)
    )


async def publications(runner: Runner, ids: Collection[str]) -> dict[str, list[Carried]]:
    value = f"""[id, COLLECT {{
        MATCH (s:Source)-[p:PUBLISHED]->(a)
        RETURN [s.domain, p.url, p.at] ORDER BY p.at, p.attributedAt, s.domain LIMIT {MOST_SOURCES}
    }}, COLLECT {{
        MATCH (page:Page)-[c:CARRIES]->(a)
        RETURN [page.address, page.url, coalesce(c.firstAt, c.at)] AS row
        ORDER BY row[2], page.key LIMIT {MOST_SOURCES}
    }}]"""
    clauses = "UNWIND $ids AS id OPTIONAL MATCH (a:Article {id: id})"
    rows = await gathered(runner, clauses, value, ids=list(ids))
    return {row[0]: sorted(_carried(*row), key=lambda each: each.at) for row in rows}


def _carried(id_: str, sources: list[Any], pages: list[Any]) -> Iterator[Carried]:
    """A page counts for the source on whose site it is, so a link shortener is left out."""
    firsts = {domain: Carried(id_, domain, url, when(at)) for domain, url, at in sources}
    urls = {each.url for each in firsts.values()}
    seen = {address for address, url, _ in pages if url in urls}
    further = []
    for address, url, at in pages:
        labels = address.partition("/")[0].partition("?")[0].partition(":")[0].split(".")
        domains = (".".join(labels[start:]) for start in range(len(labels)))
        if address not in seen and (domain := next((d for d in domains if d in firsts), None)):
            seen.add(address)
            further.append(Carried(id_, domain, url, max(when(at), firsts[domain].at)))
    yield from (*firsts.values(), *further)


async def request_days(
    runner: Runner, ids: Collection[str], since: date
) -> dict[str, list[RequestDay]]:
    value = """[id, COLLECT {
        MATCH (:Article {id: id})-[:REQUESTED_ON]->(d) WHERE d.day >= $since
        RETURN [toString(d.day), d.requests, d.distinct]
    }]"""
    rows = await gathered(runner, "UNWIND $ids AS id", value, ids=list(ids), since=since)
    return {id_: [RequestDay(date.fromisoformat(d), *n) for d, *n in own] for id_, own in rows}


async def growing(runner: Runner, today: date, days: int, most: int) -> list[Growth]:
    rows = await runner.run(
        """
        MATCH (a:Article)-[:REQUESTED_ON]->(d:RequestDay) WHERE d.day > $before
        WITH a.id AS id, sum(CASE WHEN d.day > $since THEN d.distinct ELSE 0 END) AS now,
             sum(d.distinct) AS both
        WITH id, now, both - now AS before WHERE now > before
        RETURN id, now, before ORDER BY now - before DESC, id LIMIT $most
        """,
        since=today - timedelta(days=days),
        before=today - timedelta(days=2 * days),
        most=most,
    )
    return [Growth(row["id"], row["now"], row["before"]) for row in rows]
