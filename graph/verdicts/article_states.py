"""Reading all that a verdict is decided from."""

from collections.abc import Collection, Mapping
from dataclasses import asdict

from core.analysis import Reading
from core.evidence import Support
from core.verdict_inputs import NO_SOURCE, ArticleState, SourceSignal, VerdictInputs
from graph.articles.links import IS_LINKED
from graph.articles.verdict_properties import verdict_from, verdict_of
from graph.evidence.linked_pages import LINKED, linked_from
from graph.evidence.references import SUPPORTS
from graph.evidence.verdict_evidence import EVIDENCE, evidence_from
from graph.readers.reviews import CURRENT_REVIEW, review_from
from graph.readers.votes import VOTE_TOTALS, vote_totals_from
from graph.runtime.store import Row, Runner, Transaction
from graph.sources.topic_totals import PUBLICATIONS, publication_from

_ORIGINAL = """head(COLLECT {
    UNWIND [a] + [(a)-[:MATCHES {kind: 'COPY'}]->(copied:Article) | copied] AS version
    MATCH (publisher:Source)-[published:PUBLISHED]->(version)
    RETURN publisher.domain ORDER BY published.at, published.attributedAt, publisher.domain LIMIT 1
})"""


async def by_ids(runner: Runner, ids: Collection[str]) -> list[ArticleState]:
    rows = await runner.run(
        f"""
        UNWIND $ids AS id
        MATCH (a:Article {{id: id}})
        RETURN id, a.language AS language, a.topic AS topic, a.readers AS readers,
               [a.message, a.messageWeight, a.messageExplanation] AS message,
               [a.context, a.contextWeight, a.contextExplanation] AS context,
               a {{.sourceDomain, .sourceValue, .sourceExplanation, .sourceNotes, .satire,
                   .sourceConfirmed}} AS source,
               a.adSlots AS ad_slots,
               EXISTS {{ (a)<-[:MATCHES]-() }} AS is_repeated,
               {IS_LINKED} AS is_linked,
               {LINKED} AS links,
               {_ORIGINAL} AS original,
               {VOTE_TOTALS} AS poll,
               {CURRENT_REVIEW} AS review,
               {EVIDENCE} AS evidence,
               {SUPPORTS} AS claims,
               {PUBLICATIONS} AS publications,
               CASE WHEN a.label IS NOT NULL THEN {verdict_of("a")} END AS verdict
        """,
        ids=list(ids),
    )
    return [_state_from(row) for row in rows]


async def set_source_signals(tx: Transaction, readings: Mapping[str, SourceSignal]) -> None:
    await tx.run(
        """
        UNWIND $rows AS row
        MATCH (a:Article {id: row.id})
        SET a.sourceDomain = row.domain, a.sourceValue = row.value, a.sourceNotes = row.notes,
            a.sourceExplanation = row.explanation, a.satire = row.satire,
            a.sourceConfirmed = row.confirmed
        """,
        rows=[asdict(reading) | {"id": id_} for id_, reading in readings.items()],
    )


def _source_from(row: Row) -> SourceSignal:
    if row["sourceDomain"] is None:
        return NO_SOURCE
    return SourceSignal(
        domain=row["sourceDomain"],
        value=row["sourceValue"],
        explanation=row["sourceExplanation"],
        notes=tuple(row["sourceNotes"]),
        satire=row["satire"],
        confirmed=row["sourceConfirmed"],
    )


def _state_from(row: Row) -> ArticleState:
    return ArticleState(
        article_id=row["id"],
        inputs=VerdictInputs(
            message=Reading(*row["message"]),
            context=Reading(*row["context"]),
            vote_totals=vote_totals_from(row["poll"]),
            review=review_from(row["review"]),
            evidence=evidence_from(row["evidence"]),
            claims=tuple(map(Support, row["claims"])),
            source=_source_from(row["source"]),
            ad_slots=row["ad_slots"],
            links=linked_from(row["links"]),
        ),
        language=row["language"],
        topic=row["topic"],
        distinct_requests=row["readers"],
        publications=tuple(publication_from(row["id"], each) for each in row["publications"]),
        verdict=verdict_from(row["verdict"]) if row["verdict"] else None,
        original=row["original"],
        is_repeated=row["is_repeated"],
        is_linked=row["is_linked"],
    )
