"""Comments. One gets its number when it is delivered, so the delivered ones form a log."""

from collections.abc import Collection
from datetime import datetime

from core.comments import Comment, CommentDecision, CommentFilter, CommentState, QueuedComment
from core.paging import Page, Position, Window, page_of
from graph.runtime.paging import beyond, bounds
from graph.runtime.store import Row, Runner, Transaction
from graph.runtime.times import micros, when

_COMMENT = "c {.id, .articleId, .text, .state, .at, .spamProbability, .number, user: u.id}"
_SHOWN = "c.state = 'VISIBLE' AND u.blocked IS NULL"
_REPORTS_SHOWN = 20


async def add(tx: Transaction, comment: Comment, vote_id: str | None) -> bool:
    """Store a comment. Returns False if there is no such article."""
    rows = await tx.run(
        """
        MATCH (u:User {id: $user}), (a:Article {id: $article})
        CREATE (u)-[:POSTED]->(c:Comment {
            id: $id, articleId: $article, text: $text, state: $state, at: $at,
            spamProbability: $spam
        })-[:ON]->(a)
        WITH c
        CALL (c) { MATCH (v:Vote {id: $vote}) CREATE (c)-[:EXPLAINS]->(v) }
        RETURN c.id
        """,
        id=comment.id,
        user=comment.user_id,
        article=comment.article_id,
        text=comment.text,
        state=comment.state.value,
        at=comment.posted_at,
        spam=comment.spam_probability,
        vote=vote_id,
    )
    return bool(rows)


async def by_id(runner: Runner, id_: str) -> Comment | None:
    return (await by_ids(runner, [id_])).get(id_)


async def move(
    tx: Transaction,
    id_: str,
    state: CommentState,
    at: datetime,
    decision: CommentDecision | None = None,
) -> None:
    """Put a comment into a state."""
    await tx.run(
        """
        MATCH (c:Comment {id: $id})
        SET c.state = $state, c.decision = $decision,
            c.queued = CASE WHEN $state = 'HELD' THEN $arrival END
        WITH c WHERE c.state = 'VISIBLE' AND c.number IS NULL
        MATCH (l:Ledger {name: 'comments'})
        SET l.number = l.number + 1
        SET c.number = l.number
        """,
        id=id_,
        state=state.value,
        decision=decision and decision.value,
        arrival=micros(at),
    )


async def report(tx: Transaction, user_id: str, id_: str, reason: str, at: datetime) -> None:
    """A user's second report replaces their first, and does not queue the comment again."""
    await tx.run(
        """
        MATCH (u:User {id: $user}), (c:Comment {id: $id})
        MERGE (u)-[r:REPORTED]->(c)
        ON CREATE SET c.queued = coalesce(c.queued, $arrival)
        SET r.reason = $reason, r.at = $at
        """,
        user=user_id,
        id=id_,
        reason=reason,
        at=at,
        arrival=micros(at),
    )


async def by_ids(
    runner: Runner, ids: Collection[str], shown_only: bool = False
) -> dict[str, Comment]:
    rows = await runner.run(
        f"""
        UNWIND $ids AS id
        MATCH (u:User)-[:POSTED]->(c:Comment {{id: id}}) WHERE NOT $shown_only OR ({_SHOWN})
        RETURN id, {_COMMENT} AS comment
        """,
        ids=list(ids),
        shown_only=shown_only,
    )
    return {row["id"]: _comment_from(row["comment"]) for row in rows}


async def pages(runner: Runner, ids: Collection[str], window: Window) -> dict[str, Page[Comment]]:
    """Each article's comments, the last delivered first."""
    rows = await runner.run(
        f"""
        UNWIND $ids AS id
        RETURN id, COLLECT {{
            MATCH (:Article {{id: id}})<-[:ON]-(c:Comment)<-[:POSTED]-(u:User)
            WHERE {_SHOWN} AND {beyond("c.number", "c.id", window)}
            RETURN {_COMMENT} AS comment ORDER BY c.number DESC LIMIT $limit
        }} AS comments
        """,
        ids=list(ids),
        **bounds(window),
    )
    return {
        row["id"]: page_of(
            [(Position(c.number, c.id), c) for c in map(_comment_from, row["comments"])], window
        )
        for row in rows
    }


async def counts(runner: Runner, ids: Collection[str]) -> dict[str, int]:
    rows = await runner.run(
        f"""
        UNWIND $ids AS id
        RETURN id, COUNT {{
            (:Article {{id: id}})<-[:ON]-(c:Comment)<-[:POSTED]-(u:User) WHERE {_SHOWN}
        }} AS n
        """,
        ids=list(ids),
    )
    return {row["id"]: row["n"] for row in rows}


async def between(
    runner: Runner, after: int, until: int, wanted: CommentFilter | None, most: int
) -> list[Comment]:
    rows = await runner.run(
        f"""
        MATCH (u:User)-[:POSTED]->(c:Comment)
        WHERE $after < c.number <= $until AND {_SHOWN}
          AND ($article IS NULL OR c.articleId = $article)
        RETURN {_COMMENT} AS comment ORDER BY c.number LIMIT $most
        """,
        after=after,
        until=until,
        article=wanted.article_id if wanted else None,
        most=most,
    )
    return [_comment_from(row["comment"]) for row in rows]


async def queued(runner: Runner, most: int) -> list[QueuedComment]:
    """Held and reported comments, the longest waiting first."""
    rows = await runner.run(
        f"""
        MATCH (u:User)-[:POSTED]->(c:Comment)
        WHERE c.queued IS NOT NULL AND c.id IS NOT NULL AND u.blocked IS NULL
        RETURN {_COMMENT} AS comment, [(c)<-[r:REPORTED]-() | r.reason][..$reports] AS reports
        ORDER BY c.queued LIMIT $most
        """,
        reports=_REPORTS_SHOWN,
        most=most,
    )
    return [QueuedComment(_comment_from(row["comment"]), tuple(row["reports"])) for row in rows]


def _comment_from(row: Row) -> Comment:
    return Comment(
        id=row["id"],
        article_id=row["articleId"],
        user_id=row["user"],
        text=row["text"],
        state=CommentState(row["state"]),
        posted_at=when(row["at"]),
        spam_probability=row["spamProbability"],
        number=row["number"] or 0,
    )
