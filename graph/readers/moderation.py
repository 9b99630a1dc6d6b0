"""The record of moderators' actions, and reporting and removing an article."""

from datetime import datetime
from uuid import uuid4

from core.moderation import ModerationAction
from core.paging import Page, Position, Window, page_of
from graph.runtime.paging import beyond, bounds
from graph.runtime.store import Runner, Transaction
from graph.runtime.times import micros, when


async def record(tx: Transaction, action: ModerationAction) -> None:
    # The action names its user by a property, so that it outlives their account.
    await tx.run(
        """
        CREATE (:ModerationAction {id: $id, kind: $kind, subject: $subject, reason: $reason,
                                   userId: $user, at: $at, arrival: $arrival})
        """,
        id=f"action_{uuid4().hex}",
        kind=action.kind,
        subject=action.subject,
        reason=action.reason,
        user=action.user_id,
        at=action.at,
        arrival=micros(action.at),
    )


async def actions(runner: Runner, window: Window) -> Page[ModerationAction]:
    rows = await runner.run(
        f"""
        MATCH (a:ModerationAction) WHERE {beyond("a.arrival", "a.id", window)}
        RETURN properties(a) AS action ORDER BY a.arrival DESC, a.id DESC LIMIT $limit
        """,
        **bounds(window),
    )
    return page_of(
        [
            (
                Position(a["arrival"], a["id"]),
                ModerationAction(a["kind"], a["subject"], a["reason"], a["userId"], when(a["at"])),
            )
            for a in (row["action"] for row in rows)
        ],
        window,
    )


async def delete_parts(tx: Transaction, article_id: str) -> list[str]:
    """Delete an article's votes, comments, reviews and claims. Returns the ids of its voters."""
    [row] = await tx.run(
        """
        MATCH (a:Article {id: $id})
        WITH [(a)<-[:ON]-(:Vote)<-[:CAST]-(u) | u.id] AS voters,
             [(a)<-[:ON|OF]-(n) | n] + [(a)-[:ASSERTS]->(n) | n] AS parts
        FOREACH (n IN parts | DETACH DELETE n)
        RETURN voters
        """,
        id=article_id,
    )
    return list(row["voters"])


async def report(tx: Transaction, user_id: str, article_id: str, reason: str, at: datetime) -> None:
    await tx.run(
        """
        MATCH (u:User {id: $user}), (a:Article {id: $article})
        MERGE (u)-[r:REPORTED]->(a)
        SET r.reason = $reason, r.at = $at
        """,
        user=user_id,
        article=article_id,
        reason=reason,
        at=at,
    )


async def dismiss_reports(tx: Transaction, article_id: str) -> None:
    await tx.run("MATCH ()-[r:REPORTED]->(:Article {id: $id}) DELETE r", id=article_id)


async def keep_out(tx: Transaction, article_id: str) -> None:
    """An article's id is a hash of its text, so nothing of the text is kept."""
    await tx.run("MERGE (:KeptOut {id: $id})", id=article_id)


async def let_in(tx: Transaction, article_id: str) -> bool:
    return bool(await tx.run("MATCH (k:KeptOut {id: $id}) DELETE k RETURN 1", id=article_id))
