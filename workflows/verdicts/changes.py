"""Changing articles: make the change, and judge them again."""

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
    """A transaction that changes some articles."""

    tx: Transaction
    at: datetime
    causes: dict[str, Cause]
    """The articles that will be judged, and why. A writer may add ones that it stored, and drop
    ones that it left as they were."""


Writer = Callable[[Change], Awaitable[object]]


async def change_articles(
    services: Services, causes: Mapping[str, Cause], write: Writer | None = None
) -> int:
    """Run `write`, and then judge. Returns how many verdicts changed.

    Every verdict is written through this function. Articles that no longer exist are skipped.
    """

    async def run(tx: Transaction) -> int:
        stored = await writes.existing(tx, causes) if causes and write else causes
        # The time is read in this write's turn, so that of two changes the later one is in force.
        change = Change(tx, now(), {id_: causes[id_] for id_ in sorted(stored)})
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
