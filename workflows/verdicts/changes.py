"""Changing articles: lock them, make the change, and judge them again."""

from collections.abc import Awaitable, Callable, Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime

from core.articles import Article
from core.clock import now
from core.errors import ErrorCode, Refusal
from core.verdicts import Cause
from graph.articles import articles, writes
from graph.runtime.store import Transaction
from workflows.runtime.row_batches import in_parts
from workflows.runtime.services import Services
from workflows.verdicts.judging import judge


@dataclass(frozen=True, slots=True)
class Change:
    """A transaction that holds the locks of some articles."""

    tx: Transaction
    at: datetime
    causes: dict[str, Cause]
    """The articles that will be judged, and why. A writer may add ones that it stored, and drop
    ones that it left as they were."""


Writer = Callable[[Change], Awaitable[object]]


async def change_articles(
    services: Services, causes: Mapping[str, Cause], write: Writer | None = None
) -> int:
    """Run `write` between locking and judging. Returns how many verdicts changed.

    Every verdict is written through this function, so it owns the order of the locks: articles,
    then users, then sources, then the heads of the trust log and the verdict log. Two transactions
    that keep to one order cannot wait for each other. It locks the articles, `write` may lock
    users and then sources, and judging takes the rest. Articles that no longer exist are skipped.
    """

    async def run(tx: Transaction) -> int:
        locked = await writes.lock(tx, causes) if causes else ()
        # The time is read under the lock, so that of two changes the later one is in force.
        change = Change(tx, now(), {id_: causes[id_] for id_ in sorted(locked)})
        if write:
            await write(change)
        return await judge(tx, change.causes, services.settings, change.at) if change.causes else 0

    return await services.commit(run)


async def change_article(services: Services, id_: str, cause: Cause, write: Writer) -> Article:
    """Change one article for a caller, and return it as it then is."""

    async def if_it_exists(change: Change) -> None:
        if not change.causes:
            raise no_such_article()
        await write(change)

    await change_articles(services, {id_: cause}, if_it_exists)
    if (article := (await articles.by_ids(services.store, [id_])).get(id_)) is None:
        raise just_removed()
    return article


async def rejudge(
    services: Services, ids: Iterable[str], cause: Cause, write: Writer | None = None
) -> None:
    """Change any number of articles for a job, a few in each transaction."""
    for part in in_parts(sorted(set(ids))):
        await change_articles(services, dict.fromkeys(part, cause), write)


def just_removed() -> Refusal:
    return Refusal(ErrorCode.NOT_FOUND, "The article was removed just now. Ask again.")


def no_such_article() -> Refusal:
    return Refusal(
        ErrorCode.NOT_FOUND,
        "No article has this id. Use the `id` that `submitArticle` or `articles` returned.",
        "articleId",
    )
