"""Posting and reporting comments, and the challenge that a suspected one gets."""

import hmac
from datetime import timedelta
from uuid import uuid4

import altcha

from core.clock import now
from core.comments import Challenge, Comment, CommentState, Posted
from core.errors import ErrorCode, Refusal, invalid
from core.text import MAX_COMMENT, accepted
from core.users import Caller, Role, User
from graph.readers import comments
from graph.runtime.store import Transaction
from ml.spam import PLAIN_FROM, SUSPECTED_FROM
from workflows.runtime.rate_limits import Action
from workflows.runtime.services import Services
from workflows.verdicts.changes import no_such_article

_CHALLENGE_LASTS = timedelta(minutes=10)
# With ALTCHA's usual prefix this is about 256 derivations: a second or so in a browser.
_CHALLENGE_COST = 10_000
_MAX_SOLUTION = 4_000


async def post_comment(services: Services, caller: Caller, article_id: str, text: str) -> Posted:
    author = caller.require(Role.READER)
    await services.rate_limits.spend(Action.COMMENT, author.id)
    if (draft := filtered(services, author, article_id, text, "text")) is None:
        raise invalid("The comment is empty. Write something.", "text")
    await services.commit(lambda tx: store(tx, draft))
    return Posted(await _as_stored(services, draft.id), challenge_for(services, draft))


def filtered(
    services: Services, author: User, article_id: str, text: str | None, field: str
) -> Comment | None:
    """Build a comment in the state that the spam filter gives it. None if the text is blank."""
    if (text := accepted(text, field, MAX_COMMENT)) is None:
        return None
    spam = services.models.spam.probability(text)
    state = CommentState.CHALLENGED if spam >= SUSPECTED_FROM else CommentState.VISIBLE
    return Comment(f"comment_{uuid4().hex}", article_id, author.id, text, state, now(), spam)


async def store(tx: Transaction, comment: Comment, vote_id: str | None = None) -> None:
    if not await comments.add(tx, comment, vote_id):
        raise no_such_article()
    if comment.state is CommentState.VISIBLE:
        await comments.move(tx, comment.id, comment.state, comment.posted_at)


def challenge_for(services: Services, comment: Comment) -> Challenge | None:
    if comment.state is not CommentState.CHALLENGED:
        return None
    expires = comment.posted_at + _CHALLENGE_LASTS
    made = altcha.create_challenge(
        "PBKDF2/SHA-256",
        _CHALLENGE_COST,
        expires_at=expires,
        hmac_secret=_key(services, comment.id, comment.user_id),
    )
    return Challenge(comment.id, made.to_dict(), expires)


async def answer_challenge(services: Services, caller: Caller, id_: str, solution: str) -> Posted:
    """Delivers the comment, unless it is so plainly spam that a moderator must see it."""
    author = caller.require(Role.READER)
    await services.rate_limits.spend(Action.COMMENT, author.id)
    key = _key(services, id_, author.id)
    result = await services.hashing.run(
        lambda: altcha.verify_solution(solution[:_MAX_SOLUTION], key)
    )
    if result.expired:
        raise invalid("The challenge has expired. Post the comment again.", "solution")
    if not result.verified:
        raise invalid(
            "This does not solve your challenge for this comment. Solve it anew.", "solution"
        )

    async def write(tx: Transaction) -> None:
        comment = await comments.by_id(tx, id_)
        if comment is None or comment.state is not CommentState.CHALLENGED:
            raise invalid("This challenge has been answered already.", "solution")
        plain = comment.spam_probability >= PLAIN_FROM
        await comments.move(tx, id_, CommentState.HELD if plain else CommentState.VISIBLE, now())

    await services.commit(write)
    return Posted(await _as_stored(services, id_))


async def report_comment(services: Services, caller: Caller, id_: str, reason: str) -> Posted:
    reporter = caller.require(Role.READER)
    await services.rate_limits.spend(Action.COMMENT, reporter.id)
    why = required_reason(reason)

    async def write(tx: Transaction) -> Comment:
        comment = await comments.by_id(tx, id_)
        if comment is None or comment.state is not CommentState.VISIBLE:
            raise no_such_comment()
        await comments.report(tx, reporter.id, id_, why, now())
        return comment

    return Posted(await services.commit(write))


def check_spam(services: Services, text: str) -> tuple[bool, float]:
    probability = services.models.spam.probability(accepted(text, "text", MAX_COMMENT) or "")
    return probability >= SUSPECTED_FROM, probability


def required_reason(reason: str) -> str:
    if (why := accepted(reason, "reason", MAX_COMMENT)) is None:
        raise invalid("Say why: the reason is kept for the moderators.", "reason")
    return why.strip()


def no_such_comment() -> Refusal:
    return Refusal(ErrorCode.NOT_FOUND, "No comment has this id. Use its `id`.", "commentId")


async def _as_stored(services: Services, id_: str) -> Comment | None:
    return (await comments.by_ids(services.store, [id_])).get(id_)


def _key(services: Services, comment_id: str, user_id: str) -> str:
    """A separate key for each comment and sender, so that a challenge is valid only for them."""
    subject = f"challenge {comment_id} {user_id}".encode()
    return hmac.digest(services.secret.encode(), subject, "sha256").hex()
