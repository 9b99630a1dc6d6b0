"""Resolvers for comments, the spam filter and moderation."""

from collections.abc import AsyncGenerator
from dataclasses import dataclass

from strawberry import ID, Parent

from api.context import Info
from api.resolvers.connections import Connection
from api.schema.inputs import AnswerChallengeInput, PostCommentInput
from core.articles import Article
from core.comments import Comment, CommentDecision, CommentFilter, Posted, QueuedComment
from core.moderation import ModerationAction
from core.paging import window_of
from core.users import Role, User
from workflows.readers import comments, moderation


@dataclass(frozen=True, slots=True)
class SpamCheck:
    is_spam: bool
    probability: float


async def of_article(
    article: Parent[Article], info: Info, first: int = 20, after: str | None = None
) -> Connection[Comment]:
    loaders = info.context.loaders
    page = await loaders.comments.get(article.id, window_of("discussion", first, after))
    return Connection(page, lambda: loaders.comment_count.get(article.id))


async def comment_posted(
    info: Info, article_id: ID, after: str | None = None
) -> AsyncGenerator[Comment, None]:
    log = info.context.services.comment_log
    return info.context.while_signed_in(await log.subscribe(CommentFilter(article_id), after))


def cursor(comment: Parent[Comment], info: Info) -> str | None:
    return info.context.services.comment_log.cursor(comment.number) if comment.number else None


async def head_cursor(info: Info) -> str:
    log = info.context.services.comment_log
    return log.cursor(await log.head())


def check_spam(info: Info, text: str) -> SpamCheck:
    return SpamCheck(*comments.check_spam(info.context.services, text))


async def post_comment(info: Info, input: PostCommentInput) -> Posted:
    return await comments.post_comment(*await info.context.acting(), input.article_id, input.text)


async def answer_challenge(info: Info, input: AnswerChallengeInput) -> Posted:
    return await comments.answer_challenge(
        *await info.context.acting(), input.comment_id, input.solution
    )


async def report_comment(info: Info, comment_id: ID, reason: str) -> Posted:
    return await comments.report_comment(*await info.context.acting(), comment_id, reason)


async def comment_queue(info: Info, first: int = 20) -> list[QueuedComment]:
    services, caller = await info.context.acting()
    return await moderation.comment_queue(services.store, caller, first)


async def moderation_log(
    info: Info, first: int = 20, after: str | None = None
) -> Connection[ModerationAction]:
    services, caller = await info.context.acting()
    return Connection(await moderation.action_log(services.store, caller, first, after))


async def moderate_comment(
    info: Info, comment_id: ID, decision: CommentDecision, reason: str
) -> Posted:
    return await moderation.moderate_comment(
        *await info.context.acting(), comment_id, decision, reason
    )


async def block_user(info: Info, user_id: ID, reason: str, blocked: bool = True) -> User:
    return await moderation.block_user(*await info.context.acting(), user_id, blocked, reason)


async def establish_voter(info: Info, user_id: ID, reason: str, established: bool = True) -> User:
    return await moderation.establish_voter(
        *await info.context.acting(), user_id, established, reason
    )


async def set_role(info: Info, user_id: ID, role: Role, reason: str) -> User:
    return await moderation.set_role(*await info.context.acting(), user_id, role, reason)


async def remove_article(info: Info, article_id: ID, reason: str, keep_out: bool = False) -> str:
    services, caller = await info.context.acting()
    return await moderation.remove_article(services, caller, article_id, reason, keep_out)


async def allow_article(info: Info, article_id: ID, reason: str) -> str:
    return await moderation.allow_article(*await info.context.acting(), article_id, reason)


async def report_article(info: Info, article_id: ID, reason: str) -> Article:
    return await moderation.report_article(*await info.context.acting(), article_id, reason)


async def dismiss_reports(info: Info, article_id: ID, reason: str) -> Article:
    return await moderation.dismiss_reports(*await info.context.acting(), article_id, reason)
