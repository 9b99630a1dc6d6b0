"""Reading all that a verdict is decided from."""

from collections.abc import Collection

from core.analysis import Reading
from core.cases import Case, Docket
from core.evidence import Support
from graph.coverage import PUBLICATIONS, publication_from
from graph.evidence import EVIDENCE, evidence_from
from graph.references import SUPPORTS
from graph.reviews import STANDING_REVIEW, review_from
from graph.store import Row, Runner
from graph.verdicts import VERDICT, verdict_from
from graph.votes import TALLIES, tallies_from


async def by_ids(runner: Runner, ids: Collection[str]) -> list[Docket]:
    rows = await runner.run(
        f"""
        UNWIND $ids AS id
        MATCH (a:Article {{id: id}})
        RETURN id, a.language AS language, a.topic AS topic, a.readers AS readers,
               [a.message, a.messageWeight, a.messageExplanation] AS message,
               [a.context, a.contextWeight, a.contextExplanation] AS context,
               {TALLIES} AS tallies,
               {STANDING_REVIEW} AS review,
               {EVIDENCE} AS evidence,
               {SUPPORTS} AS claims,
               {PUBLICATIONS} AS publications,
               CASE WHEN a.label IS NOT NULL THEN a {VERDICT} END AS verdict
        """,
        ids=list(ids),
    )
    return [_docket_from(row) for row in rows]


def _docket_from(row: Row) -> Docket:
    return Docket(
        article_id=row["id"],
        case=Case(
            message=Reading(*row["message"]),
            context=Reading(*row["context"]),
            tallies=tallies_from(row["tallies"]),
            review=review_from(row["review"]),
            evidence=evidence_from(row["evidence"]),
            claims=tuple(map(Support, row["claims"])),
        ),
        language=row["language"],
        topic=row["topic"],
        readers=row["readers"],
        publications=tuple(publication_from(row["id"], each) for each in row["publications"]),
        verdict=verdict_from(row["verdict"]) if row["verdict"] else None,
    )
