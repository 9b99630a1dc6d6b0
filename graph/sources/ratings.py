"""Ratings of sources and authors, by reviewers and from imported lists."""

from collections.abc import Collection, Sequence
from datetime import datetime
from uuid import uuid4

from core.ratings import Author, Rating, StoredRating
from core.text import fingerprint
from graph.runtime.store import Runner, Transaction, gathered
from graph.runtime.times import when


async def import_ratings(
    tx: Transaction, ratings: Sequence[Rating], origin: str, at: datetime
) -> list[str]:
    """Returns the domain of each rating that is new or changed."""
    rows = {
        (id_ := _id(origin, each)): {
            "id": id_,
            "domain": each.domain,
            "scope": each.scope,
            "value": each.value,
            "satire": each.satire,
        }
        for each in ratings
    }
    changed = await tx.run(
        """
        UNWIND $rows AS row
        MERGE (s:Source {domain: row.domain})
        ON CREATE SET s.firstSeenAt = $at
        MERGE (r:Rating {id: row.id})
        MERGE (s)-[:RATED]->(r)
        WITH r, row
        WHERE r.at IS NULL OR r.satire <> row.satire
           OR coalesce(r.value, -1) <> coalesce(row.value, -1)
        SET r.origin = $origin, r.scope = row.scope, r.value = row.value, r.satire = row.satire,
            r.at = $at
        RETURN row.domain AS domain
        """,
        rows=sorted(rows.values(), key=lambda row: str(row["domain"])),
        origin=origin,
        at=at,
    )
    return [row["domain"] for row in changed]


async def review_source(
    tx: Transaction, user_id: str, rating: Rating, explanation: str, at: datetime
) -> None:
    await tx.run(
        """
        MATCH (u:User {id: $user})
        MERGE (s:Source {domain: $domain})
        ON CREATE SET s.firstSeenAt = $at
        CREATE (u)-[:MADE]->(:Review {
            id: $id, rating: $value, satire: $satire, explanation: $explanation, imported: false,
            at: $at
        })-[:OF]->(s)
        """,
        id=f"review_{uuid4().hex}",
        user=user_id,
        domain=rating.domain,
        value=rating.value,
        satire=rating.satire,
        explanation=explanation,
        at=at,
    )


async def settle(
    tx: Transaction, domains: Collection[str], platforms: Collection[str], trusted_from: float
) -> None:
    """Give each source the latest reviewer's rating, or else the mean of its imported ones."""
    await tx.run(
        """
        UNWIND $domains AS domain
        MATCH (s:Source {domain: domain})
        WITH s
        CALL (s) {
            OPTIONAL MATCH (review:Review)-[:OF]->(s)
            RETURN review ORDER BY review.at DESC LIMIT 1
        }
        CALL (s) {
            MATCH (s)-[:RATED]->(r:Rating) WHERE r.scope IS NULL
            RETURN avg(r.value) AS listed, max(r.satire) AS listed_satire
        }
        WITH s,
             CASE WHEN NOT s.domain IN $platforms THEN coalesce(review.rating, listed) END
                 AS rating,
             CASE WHEN review.rating IS NULL THEN coalesce(review.satire, false)
                                                  OR coalesce(listed_satire, false)
                  ELSE review.satire END AS satire
        SET s.rating = rating, s.satire = satire,
            s.trusted = coalesce(rating >= $trusted_from, false) AND NOT satire
        """,
        domains=sorted(domains),
        platforms=sorted(platforms),
        trusted_from=trusted_from,
    )


async def of_sources(runner: Runner, domains: Collection[str]) -> dict[str, list[StoredRating]]:
    rows = await runner.run(
        """
        UNWIND $domains AS domain
        OPTIONAL MATCH (s:Source {domain: domain})
        RETURN domain, COLLECT {
            MATCH (r:Review)-[:OF]->(s)
            RETURN ['reviewer', null, r.rating, r.satire, r.explanation, r.at] AS rating
            ORDER BY r.at DESC LIMIT 1
        } + COLLECT {
            MATCH (s)-[:RATED]->(r:Rating)
            RETURN [r.origin, r.scope, r.value, r.satire, null, r.at] AS rating
            ORDER BY r.origin, r.scope LIMIT 100
        } AS ratings
        """,
        domains=list(domains),
    )
    return {
        row["domain"]: [
            StoredRating(origin, scope, value, satire, why, when(at))
            for origin, scope, value, satire, why, at in row["ratings"]
        ]
        for row in rows
    }


async def trusted_domains(runner: Runner) -> list[str]:
    rows = await runner.run("MATCH (s:Source {trusted: true}) RETURN collect(s.domain) AS domains")
    return list(rows[0]["domains"])


async def review_author(
    tx: Transaction, user_id: str, author_id: str, rating: float | None, why: str, at: datetime
) -> str | None:
    """Returns the author's domain, or None if there is no such author."""
    rows = await tx.run(
        """
        MATCH (u:User {id: $user}), (author:Author {id: $author})
        SET author.rating = $rating
        CREATE (u)-[:MADE]->(:Review {
            id: $id, rating: $rating, explanation: $why, imported: false, at: $at
        })-[:OF]->(author)
        RETURN author.domain AS domain
        """,
        id=f"review_{uuid4().hex}",
        user=user_id,
        author=author_id,
        rating=rating,
        why=why,
        at=at,
    )
    return rows[0]["domain"] if rows else None


_AUTHOR = "[w.id, w.name, w.domain, w.rating, COUNT { (w)-[:WROTE]->() }]"


async def authors(runner: Runner, ids: Collection[str]) -> dict[str, Author]:
    rows = await runner.run(
        f"UNWIND $ids AS id MATCH (w:Author {{id: id}}) RETURN id, {_AUTHOR} AS author",
        ids=list(ids),
    )
    return {row["id"]: Author(*row["author"]) for row in rows}


async def authors_of(runner: Runner, ids: Collection[str]) -> dict[str, list[Author]]:
    rows = await runner.run(
        f"""
        UNWIND $ids AS id
        RETURN id, COLLECT {{
            MATCH (w:Author)-[:WROTE]->(:Article {{id: id}})
            RETURN {_AUTHOR} AS author ORDER BY w.id LIMIT 5
        }} AS authors
        """,
        ids=list(ids),
    )
    return {row["id"]: [Author(*each) for each in row["authors"]] for row in rows}


async def of_origin(runner: Runner, origin: str) -> list[Rating]:
    rows = await gathered(
        runner,
        "MATCH (s:Source)-[:RATED]->(r:Rating {origin: $origin})",
        "[s.domain, r.scope, r.value, r.satire]",
        origin=origin,
    )
    return [Rating(*row) for row in rows]


async def remove(tx: Transaction, ratings: Sequence[Rating], origin: str) -> None:
    await tx.run(
        "UNWIND $ids AS id MATCH (r:Rating {id: id}) DETACH DELETE r",
        ids=[_id(origin, each) for each in sorted(ratings, key=lambda each: each.domain)],
    )


def _id(origin: str, rating: Rating) -> str:
    return f"rating_{fingerprint(repr((origin, rating.domain, rating.scope)))}"
