"""Changing one stored article."""

from collections.abc import Awaitable, Callable
from datetime import datetime

from core.articles import Article
from core.clock import now
from core.errors import ErrorCode, Refusal
from core.verdicts import Cause
from graph import articles, intake
from graph.store import Transaction
from workflows.judging import judge
from workflows.services import Services


async def change_article(
    services: Services,
    article_id: str,
    cause: Cause,
    change: Callable[[Transaction, datetime], Awaitable[object]],
) -> Article:
    """Lock the article, make the change, judge it again, and return it as it then is."""

    async def write(tx: Transaction) -> None:
        if not await intake.lock(tx, [article_id]):
            raise no_such_article()
        # Read under the lock, so that of two changes the one that stands is also the later.
        at = now()
        await change(tx, at)
        await judge(tx, {article_id: cause}, services.settings.method, at)

    await services.commit(write)
    return (await articles.by_ids(services.store, [article_id]))[article_id]


def no_such_article() -> Refusal:
    return Refusal(
        ErrorCode.NOT_FOUND,
        "No article has this id. Use the `id` that `submitArticle` or `articles` returned.",
        "articleId",
    )
