"""Articles that resemble each other."""

from collections.abc import Collection, Iterable

from core.articles import Neighbour
from core.evidence import MatchKind
from graph.store import Runner, Transaction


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
