"""Reference passages, and the claims of articles that were checked against them."""

from collections.abc import Collection, Sequence

from core.analysis import Embedding
from core.evidence import CheckedClaim, Reference, StoredReference, Support
from graph.runtime import lucene
from graph.runtime.store import Runner, Transaction

SUPPORTS = (
    "COLLECT { MATCH (a)-[:ASSERTS]->(claim:Claim) RETURN claim.support ORDER BY claim.start }"
)
"""What came of checking each claim of the article `a`."""


async def store(tx: Transaction, references: Sequence[tuple[Reference, Embedding]]) -> set[str]:
    """Returns the ids of those that are new."""
    rows = await tx.run(
        """
        UNWIND $rows AS row
        MERGE (r:Reference {id: row.id})
        WITH r, row WHERE r.text IS NULL
        SET r.text = row.text, r.title = row.title, r.url = row.url
        WITH r, row
        CALL db.create.setNodeVectorProperty(r, 'embedding', row.embedding)
        RETURN row.id AS id
        """,
        rows=[
            {
                "id": reference.id,
                "text": reference.text,
                "title": reference.title,
                "url": reference.link and reference.link.url,
                "embedding": embedding,
            }
            for reference, embedding in references
        ],
    )
    return {row["id"] for row in rows}


async def by_ids(runner: Runner, ids: Collection[str]) -> dict[str, StoredReference]:
    rows = await runner.run(
        "UNWIND $ids AS id MATCH (r:Reference {id: id}) RETURN id, [r.text, r.title, r.url] AS r",
        ids=list(ids),
    )
    return {row["id"]: StoredReference(*row["r"]) for row in rows}


async def nearest(
    runner: Runner, embedding: Embedding, terms: Sequence[str], most: int
) -> dict[str, float]:
    """The references closest in meaning or in words, with their cosines."""
    rows = await runner.run(
        """
        CALL () {
            MATCH (r:Reference)
            SEARCH r IN (VECTOR INDEX reference_meaning FOR $embedding LIMIT $most)
            RETURN r
            UNION
            UNWIND $queries AS query
            CALL db.index.fulltext.queryNodes('reference_words', query, {limit: $most}) YIELD node
            RETURN node AS r
        }
        RETURN r.id AS id, 2 * vector.similarity.cosine(r.embedding, $embedding) - 1 AS cosine
        """,
        embedding=embedding,
        queries=[query] if (query := lucene.any_of(terms)) else [],
        most=most,
    )
    return {row["id"]: row["cosine"] for row in rows}


async def set_claims(tx: Transaction, article_id: str, claims: Sequence[CheckedClaim]) -> None:
    await tx.run(
        """
        MATCH (a:Article {id: $id})
        CALL (a) { MATCH (a)-[:ASSERTS]->(old:Claim) DETACH DELETE old }
        UNWIND $rows AS row
        CREATE (a)-[:ASSERTS]->(claim:Claim {
            text: row.text, start: row.start, end: row.end, support: row.support
        })
        WITH claim, row
        MATCH (r:Reference {id: row.reference})
        CREATE (claim)-[:CITES]->(r)
        """,
        id=article_id,
        rows=[
            {
                "text": claim.text,
                "start": claim.start,
                "end": claim.end,
                "support": claim.support.value,
                "reference": claim.reference_id,
            }
            for claim in claims
        ],
    )


async def claims_of(runner: Runner, ids: Collection[str]) -> dict[str, list[CheckedClaim]]:
    rows = await runner.run(
        """
        UNWIND $ids AS id
        RETURN id, COLLECT {
            MATCH (:Article {id: id})-[:ASSERTS]->(c:Claim)
            OPTIONAL MATCH (c)-[:CITES]->(r:Reference)
            RETURN [c.text, c.start, c.end, c.support, r.id] ORDER BY c.start
        } AS claims
        """,
        ids=list(ids),
    )
    return {
        row["id"]: [
            CheckedClaim(text, start, end, Support(support), reference)
            for text, start, end, support, reference in row["claims"]
        ]
        for row in rows
    }
