"""Storing and deleting articles."""

from collections.abc import Collection, Sequence
from datetime import datetime
from enum import Enum

from core.analysis import Analysis
from core.submissions import Analysed
from core.text import fingerprint, heading, words
from graph.articles.tallies import tallied
from graph.runtime.store import Runner, Transaction
from graph.runtime.times import micros

_HEADLINE_WORDS = 4
_FILE_UNDER_TOPIC = """
    CALL (a) { MATCH (a)-[about:ABOUT]->() DELETE about }
    CALL (a, row) {
        MATCH (topic:Topic {slug: row.properties.topic})
        CREATE (a)-[:ABOUT {confidence: row.properties.topicConfidence}]->(topic)
    }
"""


class Presence(Enum):
    WITH_SOURCE = "with source"
    WITHOUT_SOURCE = "without source"
    KEPT_OUT = "kept out"


async def presence(runner: Runner, ids: Collection[str]) -> dict[str, Presence]:
    """What the store knows of each of these articles. The new ones are left out."""
    rows = await runner.run(
        """
        UNWIND $ids AS id
        MATCH (a:Article {id: id})
        RETURN id, CASE WHEN EXISTS { ()-[:PUBLISHED]->(a) } THEN 'with source'
                        ELSE 'without source' END AS presence
        UNION ALL
        UNWIND $ids AS id
        MATCH (:KeptOut {id: id})
        RETURN id, 'kept out' AS presence
        """,
        ids=list(ids),
    )
    return {row["id"]: Presence(row["presence"]) for row in rows}


async def existing(runner: Runner, ids: Collection[str]) -> set[str]:
    rows = await runner.run("UNWIND $ids AS id MATCH (:Article {id: id}) RETURN id", ids=list(ids))
    return {row["id"] for row in rows}


async def store(
    tx: Transaction, articles: Sequence[Analysed], at: datetime, is_private: bool = False
) -> dict[str, bool]:
    """Store the articles. Returns those that were written, with whether each is new.

    A stored article is not changed, unless this is its first copy that comes with a source. Then
    what the source published replaces what a stranger sent.
    """
    rows = await tx.run(
        f"""
        UNWIND $rows AS row
        WITH row WHERE $private OR NOT EXISTS {{ (:KeptOut {{id: row.id}}) }}
        MERGE (a:Article {{id: row.id}})
        ON CREATE SET a.submittedAt = $at, a.arrival = $arrival, a.requestCount = 0,
                      a.readers = 0, a.trend = 0.0
        WITH a, row, a.text IS NULL AS new
        WHERE new OR (row.attributed AND NOT EXISTS {{ ()-[:PUBLISHED]->(a) }})
        {tallied(-1)}
        SET a += row.properties
        {tallied(+1)}
        WITH a, row, new
        CALL db.create.setNodeVectorProperty(a, 'embedding', row.embedding)
        {_FILE_UNDER_TOPIC}
        RETURN row.id AS id, new
        """,
        rows=[_row(article) for article in sorted(articles, key=lambda article: article.id)],
        at=at,
        arrival=micros(at),
        private=is_private,
    )
    return {row["id"]: row["new"] for row in rows}


async def reanalyse(tx: Transaction, articles: Sequence[Analysed]) -> None:
    """Replace the analysis of articles, except any whose title has changed meanwhile."""
    await tx.run(
        f"""
        UNWIND $rows AS row
        MATCH (a:Article {{id: row.id}}) WHERE coalesce(a.title, '') = row.title
        {tallied(-1)}
        SET a += row.properties
        {tallied(+1)}
        WITH a, row
        {_FILE_UNDER_TOPIC}
        """,
        rows=[
            {
                "id": article.id,
                "title": article.submission.title or "",
                "properties": _analysis_properties(article.analysis),
            }
            for article in articles
        ],
    )


async def detach(tx: Transaction, ids: Collection[str]) -> None:
    """Delete the articles' relationships, and the pages, authors and the like only they had."""
    await tx.run(
        """
        UNWIND $ids AS id
        MATCH (a:Article {id: id})
        WITH a, [(a)-[:CARRIES|WROTE|POINTS_TO|REQUESTED_ON]-(n) | n] AS shared
        FOREACH (edge IN [(a)-[r]-() | r] | DELETE edge)
        WITH shared
        UNWIND shared AS n
        WITH DISTINCT n WHERE NOT EXISTS { (n)--() }
        DELETE n
        """,
        ids=list(ids),
    )


async def delete(tx: Transaction, ids: Collection[str]) -> None:
    """Delete detached articles, and erase the sentences of their events."""
    statement = f"UNWIND $ids AS id MATCH (a:Article {{id: id}}) {tallied(-1)} DELETE a"
    await tx.run(statement, ids=list(ids))
    await erase_sentences(tx, ids)


async def erase_sentences(tx: Transaction, article_ids: Collection[str]) -> None:
    """Blank the sentences of past events, which may quote removed text. No hash covers them."""
    await tx.run(
        """
        UNWIND $ids AS id
        OPTIONAL MATCH (a:Article {id: id})
        MATCH (e:VerdictEvent {articleId: id}) WHERE a IS NULL OR e.number < a.lastEvent
        SET e.reasons = [], e.signalExplanations = [each IN e.signalExplanations | '']
        """,
        ids=list(article_ids),
    )


def _row(article: Analysed) -> dict[str, object]:
    submission = article.submission
    claimed = submission.link if submission.domain is None else None
    return {
        "id": article.id,
        "attributed": submission.domain is not None,
        "embedding": article.embedding,
        "properties": {
            "text": submission.text,
            "shingles": " ".join(article.shingles),
            "title": submission.title,
            "heading": None if submission.title else heading(submission.text),
            "headline": _headline(submission.title),
            "author": submission.author,
            "publishedAt": submission.published_at,
            "claimedUrl": claimed and claimed.url,
        }
        | _analysis_properties(article.analysis),
    }


def _headline(title: str | None) -> str | None:
    """A key for comparing titles. None for a short title, which could match by chance."""
    found = words(title or "")
    return fingerprint(" ".join(found)) if len(found) >= _HEADLINE_WORDS else None


def _analysis_properties(analysis: Analysis) -> dict[str, object]:
    tone = analysis.tone
    return {
        "language": analysis.language,
        "topic": analysis.topic,
        "topicConfidence": analysis.topic_confidence,
        "modelVersion": analysis.model_version,
        "message": analysis.message.value,
        "messageWeight": analysis.message.weight,
        "messageExplanation": analysis.message.explanation,
        "context": analysis.context.value,
        "contextWeight": analysis.context.weight,
        "contextExplanation": analysis.context.explanation,
        "sentiment": tone and tone.sentiment,
        "objectivity": tone and tone.objectivity,
        "titleMismatch": tone and tone.title_mismatch,
    }
