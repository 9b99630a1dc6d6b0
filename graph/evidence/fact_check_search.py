"""Candidates among the standing fact-checks: by meaning, by words and by shared runs of words."""

from collections.abc import Sequence
from dataclasses import dataclass

from core.analysis import Embedding
from graph.runtime.lucene import any_of, in_statements
from graph.runtime.store import Runner, gathered

# Lucene refuses a query of more than 1,024 terms.
_SHINGLES_A_QUERY = 500
# So that a candidate that was found by its meaning has a score for its words too.
_ALSO_SCORED = 80


@dataclass(frozen=True, slots=True)
class Keys:
    embedding: Embedding
    terms: Sequence[str]
    shingles: Sequence[str]


@dataclass(frozen=True, slots=True)
class Candidate:
    id: str
    claim: str
    title: str | None
    cosine: float
    relevance: float
    """The BM25 score of its words."""


async def any_active(runner: Runner) -> bool:
    [row] = await runner.run("RETURN EXISTS { (:Standing) } AS found")
    return bool(row["found"])


async def candidates(runner: Runner, keys: Sequence[Keys], most: int) -> list[list[Candidate]]:
    """For each of `keys`, the best `most` of each way of searching."""
    parts = in_statements(keys, lambda each: each.shingles)
    return [found for part in parts for found in await _candidates(runner, part, most)]


async def _candidates(runner: Runner, keys: Sequence[Keys], most: int) -> list[list[Candidate]]:
    rows = await gathered(
        runner,
        """
        UNWIND $rows AS row
        CALL (row) {
            MATCH (f:Standing)
            SEARCH f IN (VECTOR INDEX fact_check_meaning FOR row.embedding LIMIT $most)
            RETURN f, true AS wanted, 0.0 AS relevance
            UNION ALL
            UNWIND row.runs AS query
            CALL db.index.fulltext.queryNodes('fact_check_words', query, {limit: $most})
            YIELD node AS f
            RETURN f, true AS wanted, 0.0 AS relevance
            UNION ALL
            WITH row WHERE row.words IS NOT NULL
            CALL db.index.fulltext.queryNodes('fact_check_words', row.words, {limit: $scored})
            YIELD node, score
            WITH collect([node, score]) AS hits
            UNWIND range(0, size(hits) - 1) AS rank
            RETURN hits[rank][0] AS f, rank < $most AS wanted, hits[rank][1] AS relevance
        }
        WITH row.number AS number, f, max(wanted) AS wanted, max(relevance) AS relevance
        WHERE wanted
        """,
        """[number, f.id, f.claim, f.title,
            coalesce(2 * vector.similarity.cosine(f.embedding, $rows[number].embedding) - 1, 0),
            relevance]""",
        rows=[_row(number, each) for number, each in enumerate(keys)],
        scored=most + _ALSO_SCORED,
        most=most,
    )
    found: list[list[Candidate]] = [[] for _ in keys]
    for number, *values in rows:
        found[number].append(Candidate(*values))
    return found


def _row(number: int, keys: Keys) -> dict[str, object]:
    runs = [
        any_of(keys.shingles[at : at + _SHINGLES_A_QUERY], "shingles")
        for at in range(0, len(keys.shingles), _SHINGLES_A_QUERY)
    ]
    return {
        "number": number,
        "embedding": keys.embedding,
        "words": any_of(keys.terms),
        "runs": runs,
    }
