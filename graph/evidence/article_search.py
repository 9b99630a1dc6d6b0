"""Finding the stored articles that are worth comparing with a text."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from core.analysis import Embedding
from graph.runtime import lucene
from graph.runtime.store import Row, Runner

_NEAREST = 10
_NEAREST_DECIDED = 5
_SHINGLES_A_QUERY = 900
_SAMPLED_SHINGLES = 24
_MOST_COPIES = 5000
_FIRST_FOR_A_CLAIM, _MOST_REWORDINGS = 20, 1000
_REWORDED_FROM = 0.6

_CANDIDATE = """
    WITH row, a, max(shares_words) AS shares_words WHERE a.id <> row.id
    RETURN row.id AS id, a.id AS other, shares_words, a:Decided AS decided,
           2 * vector.similarity.cosine(a.embedding, row.embedding) - 1 AS cosine
"""
_WORTH_READING = 0.4


@dataclass(frozen=True, slots=True)
class Sought:
    embedding: Embedding
    shingles: Sequence[str] = ()
    terms: Sequence[str] = ()


@dataclass(frozen=True, slots=True)
class Candidate:
    id: str
    cosine: float
    shares_words: bool
    decided: bool

    @property
    def is_worth_reading(self) -> bool:
        """Whether to compare its text with the claim that brought it up."""
        return self.shares_words or self.cosine >= _WORTH_READING


async def for_arrivals(runner: Runner, sought: Mapping[str, Sought]) -> dict[str, list[Candidate]]:
    """The nearest articles, and the decided ones that are near or lie somewhere in the text."""
    parts = lucene.in_statements(sought.items(), lambda pair: pair[1].shingles)
    return _candidates(sought, [row for part in parts for row in await _near(runner, dict(part))])


async def _near(runner: Runner, sought: Mapping[str, Sought]) -> list[Row]:
    return await runner.run(
        f"""
        UNWIND $rows AS row
        CALL (row) {{
            MATCH (a:Article)
            SEARCH a IN (VECTOR INDEX article_meaning FOR row.embedding LIMIT {_NEAREST})
            RETURN a, false AS shares_words
            UNION ALL
            MATCH (a:Decided)
            SEARCH a IN (VECTOR INDEX decided_meaning FOR row.embedding LIMIT {_NEAREST_DECIDED})
            RETURN a, false AS shares_words
            UNION ALL
            UNWIND CASE WHEN EXISTS {{ (:Decided) }} THEN row.queries END AS query
            CALL db.index.fulltext.queryNodes('decided_words', query, {{limit: {_NEAREST_DECIDED}}})
            YIELD node
            // Long texts share a stock phrase with almost any other.
            WITH row, node, split(left(node.shingles, 12 * {_SAMPLED_SHINGLES}), ' ') AS sample
            WHERE 4 * size([each IN sample WHERE row.shingles CONTAINS each]) >= size(sample)
            RETURN node AS a, true AS shares_words
        }}
        {_CANDIDATE}
        """,
        rows=[
            {
                "id": id_,
                "embedding": each.embedding,
                "shingles": " ".join(each.shingles),
                "queries": [
                    lucene.any_of(each.shingles[start : start + _SHINGLES_A_QUERY], "shingles")
                    for start in range(0, len(each.shingles), _SHINGLES_A_QUERY)
                ],
            }
            for id_, each in sought.items()
        ],
    )


async def for_claims(runner: Runner, sought: Mapping[str, Sought]) -> dict[str, list[Candidate]]:
    """The articles that may repeat each claim: all that hold much of it, and the nearest others."""
    found = _candidates(sought, await _repeating(runner, sought, _FIRST_FOR_A_CLAIM))
    # A rumour that has spread has more rewordings than the first search can hold.
    spread = {
        id_: sought[id_]
        for id_, near in found.items()
        if sum(each.cosine >= _REWORDED_FROM for each in near) >= _FIRST_FOR_A_CLAIM - 1
    }
    if spread:
        found |= _candidates(spread, await _repeating(runner, spread, _MOST_REWORDINGS))
    return found


async def _repeating(runner: Runner, sought: Mapping[str, Sought], nearest: int) -> list[Row]:
    return await runner.run(
        f"""
        UNWIND $rows AS row
        CALL (row) {{
            MATCH (a:Article)
            SEARCH a IN (VECTOR INDEX article_meaning FOR row.embedding LIMIT $nearest)
            RETURN a, false AS shares_words
            UNION ALL
            WITH row WHERE row.copies IS NOT NULL
            CALL db.index.fulltext.queryNodes('article_words', row.copies, {{limit: $most}})
            YIELD node
            WITH row, node, node.shingles AS held
            WHERE 4 * size([each IN row.sample WHERE held CONTAINS each]) >= size(row.sample)
            RETURN node AS a, true AS shares_words
            UNION ALL
            WITH row WHERE row.words IS NOT NULL
            CALL db.index.fulltext.queryNodes('article_words', row.words, {{limit: {_NEAREST}}})
            YIELD node
            RETURN node AS a, true AS shares_words
        }}
        {_CANDIDATE}
        """,
        rows=[_claim_row(id_, each) for id_, each in sought.items()],
        most=_MOST_COPIES,
        nearest=nearest,
    )


def _claim_row(id_: str, sought: Sought) -> dict[str, object]:
    sample = sought.shingles[:: 1 + len(sought.shingles) // _SAMPLED_SHINGLES]
    return {
        "id": id_,
        "embedding": sought.embedding,
        "sample": sample,
        "copies": lucene.any_of(sample, "shingles"),
        "words": lucene.any_of(sought.terms, "text"),
    }


def _candidates(sought: Mapping[str, Sought], rows: Sequence[Row]) -> dict[str, list[Candidate]]:
    found: dict[str, list[Candidate]] = {id_: [] for id_ in sought}
    # An article that is being removed may have lost its properties.
    for row in (row for row in rows if row["other"] and row["cosine"] is not None):
        candidate = Candidate(row["other"], row["cosine"], row["shares_words"], row["decided"])
        found[row["id"]].append(candidate)
    return found
