"""What moderators and admins do. Each action is recorded with who and why."""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import replace

from core.articles import Article
from core.clock import now
from core.comments import CommentDecision, CommentState, Posted, QueuedComment
from core.errors import ErrorCode, Refusal, invalid
from core.jobs import JobKind
from core.moderation import ModerationAction
from core.paging import Page, page_size, window_of
from core.users import Caller, Role, User
from core.verdicts import Cause
from graph.articles import writes
from graph.evidence import matches
from graph.readers import comments, moderation, users
from graph.runtime import jobs
from graph.runtime.store import Store, Transaction
from workflows.readers.comments import no_such_comment, required_reason
from workflows.readers.reputation import recount, take_effect
from workflows.runtime.rate_limits import Action
from workflows.runtime.services import Services
from workflows.verdicts.changes import (
    Change,
    change_article,
    change_articles,
    no_such_article,
    rejudge,
)


async def comment_queue(store: Store, caller: Caller, first: int) -> list[QueuedComment]:
    caller.require(Role.REVIEWER)
    return await comments.queued(store, page_size(first))


async def action_log(
    store: Store, caller: Caller, first: int, after: str | None
) -> Page[ModerationAction]:
    caller.require(Role.REVIEWER)
    return await moderation.actions(store, window_of("actions", first, after))


async def moderate_comment(
    services: Services, caller: Caller, id_: str, decision: CommentDecision, reason: str
) -> Posted:
    action = _action(caller.require(Role.REVIEWER), f"{decision.lower()}_comment", id_, reason)
    state = CommentState.VISIBLE if decision is CommentDecision.APPROVE else CommentState.REMOVED

    async def write(tx: Transaction) -> Posted:
        if await comments.by_id(tx, id_) is None:
            raise no_such_comment()
        await moderation.record(tx, action)
        await comments.move(tx, id_, state, action.at, decision)
        return Posted((await comments.by_ids(tx, [id_]))[id_])

    return await services.commit(write)


async def block_user(
    services: Services, caller: Caller, id_: str, blocked: bool, reason: str
) -> User:
    action = _action(caller.require(Role.ADMIN), "block" if blocked else "unblock", id_, reason)
    return await _change_user(services, action, "blocked", blocked or None)


async def establish_voter(
    services: Services, caller: Caller, id_: str, established: bool, reason: str
) -> User:
    kind = "establish" if established else "disestablish"
    action = _action(caller.require(Role.ADMIN), kind, id_, reason)
    return await _change_user(services, action, "appointed", established or None)


async def set_role(services: Services, caller: Caller, id_: str, role: Role, reason: str) -> User:
    action = _action(caller.require(Role.ADMIN), f"make_{role}", id_, reason)
    return await _change_user(services, action, "role", role.value)


async def report_article(services: Services, caller: Caller, id_: str, reason: str) -> Article:
    reporter = caller.require(Role.READER)
    await services.rate_limits.spend(Action.COMMENT, reporter.id)
    why = required_reason(reason)
    return await _with_article(
        services, id_, lambda tx: moderation.report(tx, reporter.id, id_, why, now())
    )


async def dismiss_reports(services: Services, caller: Caller, id_: str, reason: str) -> Article:
    action = _action(caller.require(Role.REVIEWER), "dismiss_reports", id_, reason)

    async def write(tx: Transaction) -> None:
        await moderation.record(tx, action)
        await moderation.dismiss_reports(tx, id_)

    return await _with_article(services, id_, write)


async def _with_article(
    services: Services, id_: str, write: Callable[[Transaction], Awaitable[None]]
) -> Article:
    async def unjudged(change: Change) -> None:
        await write(change.tx)
        change.causes.clear()

    return await change_article(services, id_, Cause.REVIEW, unjudged)


async def allow_article(services: Services, caller: Caller, id_: str, reason: str) -> str:
    action = _action(caller.require(Role.ADMIN), "allow_article", id_, reason)

    async def write(tx: Transaction) -> None:
        if not await moderation.let_in(tx, id_):
            message = (
                "No text with this id is kept out. `moderationLog` has the ids of those that are."
            )
            raise Refusal(ErrorCode.NOT_FOUND, message, "articleId")
        await moderation.record(tx, action)

    await services.commit(write)
    return id_


async def remove_article(
    services: Services, caller: Caller, id_: str, reason: str, keep_out: bool = False
) -> str:
    action = _action(caller.require(Role.ADMIN), "remove_article", id_, reason)

    async def write(change: Change) -> None:
        if not change.causes:
            raise no_such_article()
        tx = change.tx
        await moderation.record(tx, action)
        if keep_out:
            await moderation.record(tx, replace(action, kind="keep_out_article"))
            await moderation.keep_out(tx, id_)
        leaning = await matches.leaning_on(tx, "Article", [id_])
        await jobs.enqueue(tx, [JobKind.REJUDGE_AFTER_REMOVAL], leaning)
        await recount(tx, await moderation.delete_parts(tx, id_), services.settings)

    # Judging deletes the article itself, once it has stored its last event.
    await change_articles(services, {id_: Cause.REMOVED}, write)
    return id_


async def rejudge_after_removal(services: Services, ids: Sequence[str]) -> None:
    """Rejudge the articles that used a removed one as evidence, and erase reasons that quote it."""
    await rejudge(services, ids, Cause.EVIDENCE)
    await services.commit(lambda tx: writes.erase_sentences(tx, ids))


def _action(moderator: User, kind: str, subject: str, reason: str) -> ModerationAction:
    return ModerationAction(kind, subject, required_reason(reason), moderator.id, now())


async def _change_user(
    services: Services, action: ModerationAction, name: str, value: object
) -> User:
    id_ = action.subject
    if id_ == action.user_id and name != "appointed":
        raise invalid("That could lock you out. Ask another admin.", "userId")

    async def write(tx: Transaction) -> None:
        if not await users.update(tx, id_, {name: value}):
            raise Refusal(ErrorCode.NOT_FOUND, "No user has this id. Use their `id`.", "userId")
        await moderation.record(tx, action)
        await recount(tx, [id_], services.settings)

    await services.commit(write)
    await take_effect(services, id_)
    return (await users.by_ids(services.store, [id_]))[id_]
