"""Reading articles by key."""

from collections.abc import Collection, Mapping

from core.analysis import Tone
from core.articles import Article
from core.submissions import Link
from graph.articles.verdict_properties import verdict_from, verdict_of
from graph.runtime.store import Row, Runner, gathered
from graph.runtime.times import in_micros, when, when_or_none

ARTICLE = f"""a {{
    .id, title: coalesce(a.title, a.heading), .author, .claimedUrl, .language, .topic,
    publishedAt: {in_micros("a.publishedAt")}, submittedAt: {in_micros("a.submittedAt")},
    .topicConfidence, .sentiment, .objectivity, .titleMismatch, .modelVersion,
    .requestCount, verdict: {verdict_of("a")},
    publishers: COLLECT {{
        MATCH (publisher:Source)-[published:PUBLISHED]->(a)
        RETURN [publisher.domain, published.url]
        ORDER BY published.at, published.attributedAt, publisher.domain
    }}
}}"""
"""The projection of the article `a` that `article_from` reads."""

NEWEST_AT_URL = """
    CALL (link) {
        MATCH (page:Page {key: link[0]}) RETURN page, 0 AS distance
        UNION ALL MATCH (page:Page {address: link[1]})
        RETURN page, CASE WHEN page.key = page.address THEN 1 ELSE 2 END AS distance
    }
    MATCH (page)-[carries:CARRIES]->(a:Article)
    RETURN a, page, carries
    ORDER BY carries.checked IS NULL, distance, carries.at DESC, a.id LIMIT 1
"""
"""The newest article at `link`, which is a key and an address, or else at another of its URLs.

One that a fact-check found there comes first.
"""


def article_from(row: Row) -> Article:
    publishers = row["publishers"]
    tone = (row["sentiment"], row["objectivity"], row["titleMismatch"])
    return Article(
        id=row["id"],
        title=row["title"],
        author=row["author"],
        url=next((url for _, url in publishers if url), None),
        claimed_url=row["claimedUrl"],
        domain=publishers[0][0] if publishers else None,
        language=row["language"],
        topic=row["topic"],
        topic_confidence=row["topicConfidence"],
        tone=None if tone[0] is None else Tone(*tone),
        model_version=row["modelVersion"],
        published_at=when_or_none(row["publishedAt"]),
        submitted_at=when(row["submittedAt"]),
        request_count=row["requestCount"],
        verdict=verdict_from(row["verdict"]),
    )


async def by_ids(runner: Runner, ids: Collection[str]) -> dict[str, Article]:
    rows = await gathered(
        runner, "UNWIND $ids AS id MATCH (a:Article {id: id})", ARTICLE, ids=list(ids)
    )
    return {row["id"]: article_from(row) for row in rows}


async def by_links(runner: Runner, links: Collection[Link]) -> dict[Link, Article]:
    """The newest version of each page."""
    clauses = f"UNWIND $links AS link CALL (link) {{ {NEWEST_AT_URL} }}"
    keys = list({(link.key, link.address) for link in links})
    found = dict(await gathered(runner, clauses, f"[link[0], {ARTICLE}]", links=keys))
    return {link: article_from(found[link.key]) for link in links if link.key in found}


async def texts(runner: Runner, ids: Collection[str]) -> dict[str, str]:
    rows = await runner.run(
        "UNWIND $ids AS id MATCH (a:Article {id: id}) RETURN id, a.text AS text", ids=list(ids)
    )
    return {row["id"]: row["text"] for row in rows if row["text"] is not None}


async def openings(runner: Runner, ids: Collection[str], length: int) -> dict[str, str]:
    clauses = "UNWIND $ids AS id MATCH (a:Article {id: id})"
    value = "[id, left(a.text, $length)]"
    return dict(await gathered(runner, clauses, value, ids=list(ids), length=length))


async def titled_texts(runner: Runner, ids: Collection[str]) -> dict[str, tuple[str | None, str]]:
    rows = await runner.run(
        "UNWIND $ids AS id MATCH (a:Article {id: id}) RETURN id, a.title AS title, a.text AS text",
        ids=list(ids),
    )
    # An article that is being removed can be found, and then have no properties to read.
    return {row["id"]: (row["title"], row["text"]) for row in rows if row["text"] is not None}


async def still_titled(runner: Runner, texts: Mapping[str, tuple[str | None, str]]) -> set[str]:
    """The ids of the articles whose stored title is still the one in `texts`."""
    rows = await runner.run(
        """
        UNWIND $rows AS row
        MATCH (a:Article {id: row[0]}) WHERE coalesce(a.title, '') = row[1]
        RETURN a.id AS id
        """,
        rows=[(id_, title or "") for id_, (title, _) in texts.items()],
    )
    return {row["id"] for row in rows}
