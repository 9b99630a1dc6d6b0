"""Articles that resemble each other."""

from collections.abc import Collection, Mapping, Sequence

from core.analysis import Embedding
from core.articles import Neighbour
from core.evidence import MatchKind
from graph.store import Runner, Transaction


async def nearest(
    runner: Runner, embeddings: Mapping[str, Embedding], most: int
) -> dict[str, dict[str, float]]:
    """For each key, the closest stored articles with their cosines."""
    rows = await runner.run(
        """
        UNWIND $rows AS row
        MATCH (other:Article)
        SEARCH other IN (VECTOR INDEX article_meaning FOR row.embedding LIMIT $most)
        WITH row, other WHERE other.id <> row.id
        RETURN row.id AS id, other.id AS other,
               2 * vector.similarity.cosine(other.embedding, row.embedding) - 1 AS cosine
        """,
        rows=[{"id": id_, "embedding": embedding} for id_, embedding in embeddings.items()],
        most=most,
    )
    found: dict[str, dict[str, float]] = {id_: {} for id_ in embeddings}
    for row in rows:
        found[row["id"]][row["other"]] = row["cosine"]
    return found


async def link(tx: Transaction, neighbours: Mapping[str, Sequence[Neighbour]]) -> None:
    rows = sorted(
        (neighbour.article_id, id_, neighbour.similarity, neighbour.kind.value)
        for id_, found in neighbours.items()
        for neighbour in found
    )
    if rows:
        await tx.run(
            """
            UNWIND $rows AS row
            MATCH (other:Article {id: row[0]}), (a:Article {id: row[1]})
            CREATE (a)-[:SIMILAR_TO {similarity: row[2], kind: row[3]}]->(other)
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
