"""Candidates among the active fact-checks: by meaning, by words and by shared runs of words."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

from core.analysis import Embedding
from graph.runtime.lucene import any_of, in_statements
from graph.runtime.store import Runner, gathered

# Lucene refuses a query of more than 1,024 terms.
_SHINGLES_A_QUERY = 500
_FOR_A_PASSAGE = 3


@dataclass(frozen=True, slots=True)
class Keys:
    embedding: Embedding
    terms: Sequence[str]
    shingles: Sequence[str]
    passages: Sequence[Sequence[str]]
    """The terms of single sentences, each of which is searched for alone."""


@dataclass(frozen=True, slots=True)
class Candidate:
    id: str
    claim: str
    title: str | None
    cosine: float | None
    """None while it waits for its embedding."""


@dataclass(frozen=True, slots=True)
class Holdings:
    """How much evidence the store has."""

    active_checks: int
    all_checks: int
    references: int


async def holdings(runner: Runner) -> Holdings:
    [row] = await runner.run(
        "RETURN [COUNT { (:Standing) }, COUNT { (:FactCheck) }, COUNT { (:Reference) }] AS counts"
    )
    return Holdings(*row["counts"])


async def candidates(runner: Runner, keys: Sequence[Keys], most: int) -> list[list[Candidate]]:
    """For each of `keys`, the best `most` of each way of searching."""
    parts = in_statements(keys, lambda each: [*each.shingles, *chain(*each.passages)])
    return [found for part in parts for found in await _candidates(runner, part, most)]


async def relevance(runner: Runner, terms: Sequence[str], most: int) -> dict[str, float]:
    """The BM25 scores of the fact-checks that have these terms most, by id."""
    if not (query := any_of(terms)):
        return {}
    rows = await gathered(
        runner,
        """CALL db.index.fulltext.queryNodes('fact_check_words', $words, {limit: $most})
        YIELD node, score""",
        "[node.id, score]",
        words=query,
        most=most,
    )
    return dict(rows)


async def _candidates(runner: Runner, keys: Sequence[Keys], most: int) -> list[list[Candidate]]:
    rows = await gathered(
        runner,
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
            UNION
            UNWIND row.passages AS query
            CALL db.index.fulltext.queryNodes('fact_check_words', query, {limit: $few})
            YIELD node AS f
            RETURN f
        }
        """,
        """[row.number, f.id, f.claim, f.title,
            2 * vector.similarity.cosine(f.embedding, row.embedding) - 1]""",
        rows=[_row(number, each) for number, each in enumerate(keys)],
        few=_FOR_A_PASSAGE,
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
        "queries": list(filter(None, [any_of(keys.terms), *runs])),
        "passages": list(filter(None, map(any_of, keys.passages))),
    }
