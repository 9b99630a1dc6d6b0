"""Reading the evidence that an article's matches lead to."""

from collections.abc import Sequence

from core.evidence import Evidence, Tier
from graph.evidence.fact_checks import approved
from graph.evidence.matches import BEARS, MATCH, match_from
from graph.runtime.store import Row
from graph.runtime.times import when_or_none

# An article that a fact-check decided is no evidence itself: matches are not transitive. And one
# that a model judged lends its message alone, so that two articles cannot prop each other up.
EVIDENCE = f"""COLLECT {{
    MATCH (a)-[m:MATCHES]->(x) WHERE {BEARS}
    WITH m, x, head(COLLECT {{
        MATCH (x)<-[:PUBLISHED]-(s:Source {{trusted: true}})
        WHERE NOT EXISTS {{ (s)-[:PUBLISHED]->(a) }}
        RETURN s.domain ORDER BY s.domain
    }}) AS trusted_publisher
    WITH m, x, trusted_publisher, CASE
        WHEN x:FactCheck THEN
            CASE WHEN x:Standing AND x.label IS NOT NULL AND {approved("x")} THEN 'CHECKED' END
        WHEN x:WebResult THEN
            CASE WHEN EXISTS {{ (s:Source {{domain: x.domain, trusted: true}})
                                WHERE NOT EXISTS {{ (s)-[:PUBLISHED]->(a) }} }} THEN 'WEB' END
        WHEN x.basis = 'REVIEW' THEN 'CHECKED'
        WHEN x.basis = 'CROWD' THEN 'CROWD'
        WHEN x.basis = 'MODEL' AND x.message IS NOT NULL AND trusted_publisher IS NOT NULL
            THEN 'TRUSTED'
    END AS tier
    WHERE tier IS NOT NULL
    RETURN x {{
        .id, .label, .message, .rating, tier: tier, match: {MATCH},
        knownAt: CASE WHEN x:FactCheck THEN x.publishedAt
                      ELSE head(COLLECT {{ MATCH (x)<-[:OF]-(r:Review) RETURN min(r.at) }}) END,
        quote: coalesce(x.claim, x.title, left(x.text, 300)),
        publisher: coalesce(x.publisher, x.domain, trusted_publisher),
        url: coalesce(x.url, head(COLLECT {{
            MATCH (x)<-[p:PUBLISHED WHERE p.url IS NOT NULL]-() RETURN p.url ORDER BY p.at
        }}))
    }} AS evidence
    ORDER BY m.similarity DESC, evidence.id
}}"""
"""The evidence about the article `a`, closest first, as `evidence_from` reads it."""

_OUTCOMES = {"REAL": 1.0, "FAKE": -1.0, "UNCERTAIN": 0.0}


def evidence_from(rows: Sequence[Row]) -> tuple[Evidence, ...]:
    return tuple(
        Evidence(
            id=row["id"],
            tier=Tier[row["tier"]],
            outcome=_outcome(row),
            match=match_from(row["match"]),
            quote=row["quote"],
            url=row["url"],
            publisher=row["publisher"],
            rating=row["rating"],
            known_at=when_or_none(row["knownAt"]),
            is_read_twice=row["match"]["secondOpinion"] is not None,
        )
        for row in rows
    )


def _outcome(row: Row) -> float:
    if row["tier"] == "WEB":
        return 1.0
    return float(row["message"]) if row["tier"] == "TRUSTED" else _OUTCOMES[row["label"]]
