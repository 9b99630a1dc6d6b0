"""Reading articles by key."""

from collections.abc import Collection, Mapping

from core.analysis import Tone
from core.articles import Article
from graph.articles.verdict_properties import verdict_from, verdict_of
from graph.runtime.store import Row, Runner, gathered
from graph.runtime.times import in_micros, when, when_or_none

ARTICLE = f"""a {{
    .id, .title, .author, .claimedUrl, .language, .topic,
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
    MATCH (:Page {key: url_key})-[carries:CARRIES]->(a:Article)
    RETURN a ORDER BY carries.at DESC, a.id LIMIT 1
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


async def by_url_keys(runner: Runner, keys: Collection[str]) -> dict[str, Article]:
    """The newest version of each page."""
    clauses = f"UNWIND $keys AS url_key CALL (url_key) {{ {NEWEST_AT_URL} }}"
    rows = await gathered(runner, clauses, f"[url_key, {ARTICLE}]", keys=list(keys))
    return {key: article_from(row) for key, row in rows}


async def texts(runner: Runner, ids: Collection[str]) -> dict[str, str]:
    rows = await runner.run(
        "UNWIND $ids AS id MATCH (a:Article {id: id}) RETURN id, a.text AS text", ids=list(ids)
    )
    return {row["id"]: row["text"] for row in rows}


async def titled_texts(runner: Runner, ids: Collection[str]) -> dict[str, tuple[str | None, str]]:
    rows = await runner.run(
        "UNWIND $ids AS id MATCH (a:Article {id: id}) RETURN id, a.title AS title, a.text AS text",
        ids=list(ids),
    )
    return {row["id"]: (row["title"], row["text"]) for row in rows}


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
