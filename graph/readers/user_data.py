"""All that the graph holds of one user."""

from collections.abc import Collection
from typing import Any

from core.paging import Page, Position, Window, page_of
from core.voters import Request
from graph.runtime.paging import beyond, bounds
from graph.runtime.store import Runner, Transaction
from graph.runtime.times import when


async def requests(runner: Runner, user_id: str, window: Window) -> Page[Request]:
    rows = await runner.run(
        f"""
        MATCH (:User {{id: $id}})-[r:REQUESTED]->(a:Article)
        WITH a.id AS id, r, r.at.epochMillis AS position WHERE {beyond("position", "id", window)}
        RETURN id, position, r.count AS count, r.at AS at
        ORDER BY position DESC, id DESC LIMIT $limit
        """,
        id=user_id,
        **bounds(window),
    )
    return page_of(
        [
            (Position(r["position"], r["id"]), Request(r["id"], r["count"], when(r["at"])))
            for r in rows
        ],
        window,
    )


async def count_requests(runner: Runner, user_id: str) -> int:
    [row] = await runner.run("RETURN COUNT { (:User {id: $id})-[:REQUESTED]->() } AS n", id=user_id)
    return int(row["n"])


async def count_votes(runner: Runner, user_id: str) -> int:
    [row] = await runner.run(
        "RETURN COUNT { (:User {id: $id})-[:CAST]->(v WHERE v.weight IS NOT NULL) } AS n",
        id=user_id,
    )
    return int(row["n"])


async def export(runner: Runner, user_id: str) -> dict[str, Any]:
    [row] = await runner.run(
        """
        MATCH (u:User {id: $id})
        RETURN u {
            .id, .username, .role, .reputation, .established, createdAt: toString(u.createdAt),
            submissions: COLLECT {
                MATCH (u)-[r:REQUESTED]->(a)
                RETURN r {.count, articleId: a.id, at: toString(r.at)} ORDER BY r.at, a.id
            },
            votes: COLLECT {
                MATCH (u)-[:CAST]->(v)
                RETURN v {.choice, .credit, .articleId, at: toString(v.at)} ORDER BY v.at, v.id
            },
            comments: COLLECT {
                MATCH (u)-[:POSTED]->(c)
                RETURN c {.text, .state, .articleId, at: toString(c.at)} ORDER BY c.at, c.id
            },
            reports: COLLECT {
                MATCH (u)-[r:REPORTED]->(c)
                RETURN r {
                    .reason, comment: CASE WHEN c:Comment THEN c.id END,
                    articleId: coalesce(c.articleId, c.id), at: toString(r.at)
                } ORDER BY r.at, c.id
            },
            apiKeys: COLLECT {
                MATCH (u)-[:OWNS]->(k:ApiKey) RETURN k {.name, .role} ORDER BY k.createdAt, k.id
            },
            webhooks: COLLECT {
                MATCH (u)-[:OWNS]->(w:Webhook) RETURN w.url ORDER BY w.createdAt, w.id
            },
            reviews: COLLECT {
                MATCH (u)-[:MADE]->(r)-[:OF]->(n)
                RETURN r {
                    .choice, .rating, .explanation, of: coalesce(n.id, n.domain), at: toString(r.at)
                } ORDER BY r.at, r.id
            }
        } AS data
        """,
        id=user_id,
    )
    return dict(row["data"])


async def erase(tx: Transaction, user_id: str) -> None:
    """Erase personal data. The node stays, blocked, until the user's votes have been undone."""
    await tx.run(
        """
        MATCH (u:User {id: $id})
        CALL (u) { MATCH (u)-[:OWNS]->()-[:ATTEMPTED]->(delivery) DETACH DELETE delivery }
        CALL (u) { MATCH (u)-[:POSTED|OWNS]->(owned) DETACH DELETE owned }
        CALL (u) { MATCH (u)-[r:REQUESTED]->(a) WHERE a.submittedBy = u.id REMOVE a.submittedBy }
        CALL (u) { MATCH (u)-[r:REQUESTED|REPORTED|MADE]->() DELETE r }
        SET u.blocked = true, u.deleted = true, u.username = '', u.key = null,
            u.passwordHash = null, u.tokenVersion = u.tokenVersion + 1
        """,
        id=user_id,
    )


async def deleted_among(runner: Runner, user_ids: Collection[str]) -> list[str]:
    rows = await runner.run(
        "UNWIND $ids AS id MATCH (:User {id: id, deleted: true}) RETURN id", ids=list(user_ids)
    )
    return [row["id"] for row in rows]


async def purge(tx: Transaction, user_ids: Collection[str]) -> None:
    await tx.run(
        """
        UNWIND $ids AS id
        MATCH (u:User {id: id, deleted: true})
        CALL (u) { MATCH (u)-[:CAST]->(v) DETACH DELETE v }
        DETACH DELETE u
        """,
        ids=list(user_ids),
    )
