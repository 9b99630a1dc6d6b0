"""Articles that resemble each other."""

from collections.abc import Collection, Iterable

from core.articles import Neighbour
from core.evidence import MatchKind
from graph.runtime.store import Runner, Transaction

_SAME_STORY = 0.6
_WORTH_RECOMMENDING = 0.6


async def link(tx: Transaction, pairs: Iterable[tuple[str, Neighbour]]) -> None:
    rows = sorted(
        (neighbour.article_id, id_, neighbour.similarity, neighbour.kind.value)
        for id_, neighbour in pairs
    )
    if rows:
        await tx.run(
            """
            UNWIND $rows AS row
            MATCH (other:Article {id: row[0]}), (a:Article {id: row[1]})
            MERGE (a)-[link:SIMILAR_TO]-(other)
            SET link.similarity = row[2], link.kind = row[3]
            """,
            rows=rows,
        )


async def of_articles(
    runner: Runner, ids: Collection[str], first: int
) -> dict[str, list[Neighbour]]:
    rows = await runner.run(
        """
        UNWIND $ids AS id
        RETURN id, COLLECT {
            MATCH (:Article {id: id})-[link:SIMILAR_TO]-(other:Article)
            RETURN [other.id, link.similarity, link.kind]
            ORDER BY link.similarity DESC, other.id LIMIT $first
        } AS found
        """,
        ids=list(ids),
        first=first,
    )
    return {
        row["id"]: [Neighbour(id_, cosine, MatchKind(kind)) for id_, cosine, kind in row["found"]]
        for row in rows
    }


async def alternatives(runner: Runner, ids: Collection[str], first: int) -> dict[str, list[str]]:
    """Articles on the same story from better-trusted sources, the most trusted first."""
    rows = await runner.run(
        """
        UNWIND $ids AS id
        MATCH (a:Article {id: id})
        OPTIONAL MATCH (own:Source {domain: a.sourceDomain})
        RETURN id, COLLECT {
            MATCH (a)-[link:SIMILAR_TO]-(other:Article)
            WHERE link.similarity >= $same_story AND other.label <> 'FAKE' AND NOT other.satire
            MATCH (s:Source {domain: other.sourceDomain})
            WHERE s.trust > coalesce(own.trust, 0) AND s.trust >= $least_trust
            RETURN other.id ORDER BY s.trust DESC, link.similarity DESC LIMIT $first
        } AS found
        """,
        ids=list(ids),
        first=first,
        same_story=_SAME_STORY,
        least_trust=_WORTH_RECOMMENDING,
    )
    return {id_: [] for id_ in ids} | {row["id"]: row["found"] for row in rows}
