"""Storing, withdrawing and reading fact-checks."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import datetime

from core.analysis import Embedding
from core.evidence import REVIEW_PREFIX, FactCheck, StoredFactCheck
from core.verdicts import Label
from graph.runtime.store import Row, Runner, Transaction
from graph.runtime.times import when_or_none


def approved(check: str) -> str:
    """Cypher for whether the fact-check in this variable may count. Anyone can publish one."""
    return f"({check}.vouched OR EXISTS {{ (:Source {{factChecker: true}})-[:ISSUED]->({check}) }})"


@dataclass(frozen=True, slots=True)
class Indexed:
    check: FactCheck
    shingles: Sequence[str]
    embedding: Embedding | None
    """None leaves it to a job."""
    issuer: str | None
    """The site that has to be approved for it to count."""


async def store(
    tx: Transaction, checks: Sequence[Indexed], vouched: bool, by_reviewer: bool, at: datetime
) -> set[str]:
    """Add or correct fact-checks, and return the ids of those that changed.

    A withdrawn one stays withdrawn, an import never overwrites what a reviewer sent, and what
    nobody vouches for never overwrites what someone did.
    """
    given = (_row(each, by_reviewer) for each in checks)
    rows = await tx.run(
        """
        UNWIND $rows AS row
        MERGE (f:FactCheck {id: row.id})
        ON CREATE SET f:Standing, f.vouched = false
        WITH f, row
        WHERE f.addedAt IS NULL OR ($vouched AND NOT f.vouched) OR ($vouched = f.vouched AND any(
            key IN keys(row.properties) WHERE [f[key]] <> [row.properties[key]]
                OR (f[key] IS NULL) <> (row.properties[key] IS NULL)
        ))
        WITH f, row WHERE $by_reviewer OR f.addedBy IS NULL
        SET f += row.properties, f.shingles = row.shingles, f.vouched = $vouched, f.addedAt = $at,
            f.address = row.address
        WITH f, row
        CALL (f, row) {
            WHEN row.embedding IS NULL THEN SET f:Unembedded
            ELSE {
                REMOVE f:Unembedded
                WITH f, row CALL db.create.setNodeVectorProperty(f, 'embedding', row.embedding)
            }
        }
        CALL (f, row) {
            WITH f, row WHERE 'appearances' IN keys(row.properties)
            CALL (f) { MATCH (f)-[old:APPEARED_AT]->() DELETE old }
            UNWIND row.links AS given
            MERGE (link:Link {address: given.address})
            ON CREATE SET link.domain = given.domain
            CREATE (f)-[:APPEARED_AT {url: given.url}]->(link)
        }
        WITH f, row ORDER BY row.domain
        FOREACH (_ IN CASE WHEN row.domain IS NULL THEN [] ELSE [1] END |
            MERGE (s:Source {domain: row.domain})
            ON CREATE SET s.firstSeenAt = $at
            MERGE (s)-[:ISSUED]->(f)
        )
        RETURN row.id AS id
        """,
        rows=[row for _, row in sorted({str(row["id"]): row for row in given}.items())],
        vouched=vouched,
        by_reviewer=by_reviewer,
        at=at,
    )
    return {row["id"] for row in rows}


async def imported_id(runner: Runner, check: FactCheck) -> str | None:
    """The `id` under which this claim and URL were imported, if they were."""
    rows = await runner.run(
        """
        MATCH (:Source {domain: $domain})-[:ISSUED]->(f:FactCheck {url: $url, claim: $claim})
        RETURN f.externalId AS id ORDER BY id LIMIT 1
        """,
        domain=check.link and check.link.domain,
        url=check.link and check.link.url,
        claim=check.claim,
    )
    return rows[0]["id"] if rows else None


async def withdraw(tx: Transaction, id_: str, user_id: str, at: datetime) -> bool:
    rows = await tx.run(
        """
        MATCH (f:FactCheck {id: $id})
        REMOVE f:Standing
        SET f.withdrawnAt = $at, f.withdrawnBy = $user
        RETURN f.id
        """,
        id=id_,
        user=user_id,
        at=at,
    )
    return bool(rows)


async def vouch(tx: Transaction, id_: str, user_id: str) -> None:
    """Record who added it. A reviewer who adds a withdrawn fact-check brings it back."""
    await tx.run(
        """
        MATCH (f:FactCheck {id: $id})
        SET f:Standing, f.addedBy = $user
        REMOVE f.withdrawnAt, f.withdrawnBy
        """,
        id=id_,
        user=user_id,
    )


async def approve_publisher(
    tx: Transaction, domain: str, approve: bool, at: datetime, grounds: str | None = None
) -> list[str]:
    """Returns the ids of the fact-checks that now begin or cease to count.

    `grounds` names the list that approves it, which never overrules an earlier decision.
    """
    rows = await tx.run(
        """
        MERGE (s:Source {domain: $domain})
        ON CREATE SET s.firstSeenAt = $at
        WITH s WHERE $grounds IS NULL OR s.factChecker IS NULL
        SET s.factChecker = $approve, s.approvedBecause = $grounds
        RETURN [(s)-[:ISSUED]->(f:Standing WHERE NOT f.vouched) | f.id] AS ids
        """,
        domain=domain,
        approve=approve,
        grounds=grounds,
        at=at,
    )
    return [id_ for row in rows for id_ in row["ids"]]


async def by_ids(runner: Runner, ids: Collection[str]) -> dict[str, StoredFactCheck]:
    rows = await runner.run(
        f"""
        UNWIND $ids AS id
        MATCH (f:FactCheck {{id: id}})
        RETURN f {{
            .id, .claim, .title, .rating, .label, .url, .publisher, .publishedAt, .externalId,
            .claimant, .claimedAt, .appearances,
            approved: {approved("f")}, withdrawn: NOT f:Standing
        }} AS found
        """,
        ids=list(ids),
    )
    if reviewed := [id_ for id_ in ids if id_.startswith(REVIEW_PREFIX)]:
        rows += await _reviews(runner, reviewed)
    return {row["found"]["id"]: _fact_check_from(row["found"]) for row in rows}


async def _reviews(runner: Runner, ids: Collection[str]) -> list[Row]:
    """Reviewed articles in the shape of fact-checks. A long article's claim is its title."""
    return await runner.run(
        """
        UNWIND $ids AS id
        MATCH (a:Article {id: substring(id, size($prefix))})
        CALL (a) {
            MATCH (r:Review)-[:OF]->(a)
            RETURN r ORDER BY r.withdrawnAt IS NOT NULL, r.imported, r.at DESC LIMIT 1
        }
        RETURN {
            id: id, articleId: a.id, label: r.choice, publishedAt: r.at,
            claim: CASE WHEN size(a.text) <= $brief THEN a.text
                        ELSE coalesce(a.title, left(a.text, $brief) + '…') END,
            title: CASE WHEN NOT r.imported THEN r.explanation END,
            rating: left(r.choice, 1) + toLower(substring(r.choice, 1)),
            url: null, publisher: null, externalId: null,
            approved: true, withdrawn: r.withdrawnAt IS NOT NULL
        } AS found
        """,
        ids=list(ids),
        prefix=REVIEW_PREFIX,
        brief=500,
    )


def _row(indexed: Indexed, by_reviewer: bool) -> dict[str, object]:
    check, link = indexed.check, indexed.check.link
    of_claim = {
        "claimant": check.claimant,
        "claimedAt": check.claimed_at,
        "appearances": [each.url for each in check.appearances] or None,
    }
    return {
        "id": check.id,
        "domain": indexed.issuer,
        "links": [
            {"url": e.url, "address": e.address, "domain": e.domain} for e in check.appearances
        ],
        "address": link and link.address,
        "shingles": " ".join(indexed.shingles),
        "embedding": indexed.embedding,
        "properties": {
            "claim": check.claim,
            "title": check.title,
            "rating": check.rating,
            "label": check.label and check.label.value,
            "url": link and link.url,
            "publisher": check.publisher or indexed.issuer,
            "publishedAt": check.published_at,
            "externalId": check.external_id,
        }
        # A reviewer who corrects a rating need not repeat who made the claim, and where.
        | {name: value for name, value in of_claim.items() if value or not by_reviewer},
    }


def _fact_check_from(row: Row) -> StoredFactCheck:
    return StoredFactCheck(
        id=row["id"],
        claim=row["claim"],
        title=row["title"],
        rating=row["rating"],
        label=Label(row["label"]) if row["label"] else None,
        url=row["url"],
        publisher=row["publisher"],
        published_at=when_or_none(row["publishedAt"]),
        external_id=row["externalId"],
        approved=row["approved"],
        withdrawn=row["withdrawn"],
        article_id=row.get("articleId"),
        claimant=row.get("claimant"),
        claimed_at=when_or_none(row.get("claimedAt")),
        appearances=tuple(row.get("appearances") or ()),
    )
