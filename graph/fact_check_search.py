"""Candidates among the standing fact-checks: by meaning, by words and by shared runs of words."""

from collections.abc import Sequence
from dataclasses import dataclass

from core.analysis import Embedding
from graph.lucene import any_of
from graph.store import Runner

# Lucene refuses a query of more than 1,024 terms.
_SHINGLES_A_QUERY = 500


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


async def any_standing(runner: Runner) -> bool:
    [row] = await runner.run("RETURN EXISTS { (:Standing) } AS found")
    return bool(row["found"])


async def candidates(runner: Runner, keys: Sequence[Keys], most: int) -> list[list[Candidate]]:
    """For each of `keys`, the best `most` of each way of searching."""
    rows = await runner.run(
        """
        UNWIND $rows AS row
        CALL (row) {
            MATCH (f:Standing)
            SEARCH f IN (VECTOR INDEX fact_check_meaning FOR row.embedding LIMIT $most)
            RETURN f
            UNION
            UNWIND row.queries AS query
            CALL db.index.fulltext.queryNodes('fact_check_words', query, {limit: $most})
            YIELD node AS f
            RETURN f
        }
        RETURN row.number AS number, f.id AS id, f.claim AS claim, f.title AS title,
               2 * vector.similarity.cosine(f.embedding, row.embedding) - 1 AS cosine
        """,
        rows=[
            {"number": number, "embedding": each.embedding, "queries": _queries(each)}
            for number, each in enumerate(keys)
        ],
        most=most,
    )
    found: list[list[Candidate]] = [[] for _ in keys]
    for row in rows:
        candidate = Candidate(row["id"], row["claim"], row["title"], row["cosine"] or 0.0)
        found[row["number"]].append(candidate)
    return found


def _queries(keys: Keys) -> list[str]:
    runs = (
        any_of(keys.shingles[at : at + _SHINGLES_A_QUERY], "shingles")
        for at in range(0, len(keys.shingles), _SHINGLES_A_QUERY)
    )
    return [query for query in (any_of(keys.terms), *runs) if query]
