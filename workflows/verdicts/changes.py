"""Changing stored articles."""

from collections.abc import Awaitable, Callable, Iterable, Sequence
from datetime import datetime
from functools import partial

from core.articles import Article
from core.clock import now
from core.errors import ErrorCode, Refusal
from core.verdicts import Cause
from graph.articles import articles, writes
from graph.runtime.store import Transaction
from workflows.runtime.row_batches import in_parts
from workflows.runtime.services import Services
from workflows.verdicts.judging import judge


async def change_article(
    services: Services,
    article_id: str,
    cause: Cause,
    change: Callable[[Transaction, datetime], Awaitable[object]],
) -> Article:
    """Lock the article, make the change, judge it again, and return it as it then is."""

    async def write(tx: Transaction) -> None:
        if not await writes.lock(tx, [article_id]):
            raise no_such_article()
        # Read under the lock, so that of two changes the one that stands is also the later.
        at = now()
        await change(tx, at)
        await judge(tx, {article_id: cause}, services.settings, at)

    await services.commit(write)
    return await as_stored(services, article_id)


async def as_stored(services: Services, article_id: str) -> Article:
    if (article := (await articles.by_ids(services.store, [article_id])).get(article_id)) is None:
        raise just_removed()
    return article


def just_removed() -> Refusal:
    return Refusal(ErrorCode.NOT_FOUND, "The article was removed just now. Ask again.")


async def amend(
    services: Services,
    article_id: str,
    cause: Cause,
    change: Callable[[Transaction], Awaitable[object]],
) -> None:
    """For jobs: the same, but an article that has gone meanwhile is no error."""

    async def write(tx: Transaction) -> None:
        if await writes.lock(tx, [article_id]):
            await change(tx)
            await judge(tx, {article_id: cause}, services.settings, now())

    await services.commit(write)


async def rejudge(services: Services, ids: Iterable[str], cause: Cause) -> None:
    """Judge articles again because something that they lean on has changed."""

    async def write(batch: Sequence[str], tx: Transaction) -> None:
        locked = sorted(await writes.lock(tx, batch))
        await judge(tx, dict.fromkeys(locked, cause), services.settings, now())

    for batch in in_parts(sorted(set(ids))):
        await services.commit(partial(write, batch))


def no_such_article() -> Refusal:
    return Refusal(
        ErrorCode.NOT_FOUND,
        "No article has this id. Use the `id` that `submitArticle` or `articles` returned.",
        "articleId",
    )
