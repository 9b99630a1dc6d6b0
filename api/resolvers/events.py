"""Resolvers for polling and subscribing to verdict events."""

from collections.abc import AsyncGenerator
from typing import Annotated

from strawberry import Parent, argument

from api.context import Info
from api.resolvers.connections import Connection
from api.schema.inputs import VerdictEventFilter
from core.articles import Article
from core.paging import page_size
from core.verdicts import EventFilter, VerdictEvent
from workflows.verdicts.event_pages import event_page

GivenFilter = Annotated[VerdictEventFilter | None, argument(name="filter")]


async def verdict_events(
    info: Info, given: GivenFilter = None, first: int = 100, after: str | None = None
) -> Connection[VerdictEvent]:
    wanted = given.checked() if given else EventFilter()
    return Connection(await event_page(info.context.services, wanted, first, after))


async def verdict_updated(
    info: Info, given: GivenFilter = None, after: str | None = None
) -> AsyncGenerator[VerdictEvent, None]:
    wanted = given.checked() if given else EventFilter()
    return info.context.while_signed_in(
        await info.context.services.verdict_log.subscribe(wanted, after)
    )


def cursor(event: Parent[VerdictEvent], info: Info) -> str:
    return info.context.services.verdict_log.cursor(event.number)


async def head_cursor(info: Info) -> str:
    log = info.context.services.verdict_log
    return log.cursor(await log.head())


async def history(article: Parent[Article], info: Info, first: int = 50) -> list[VerdictEvent]:
    return await info.context.loaders.history.get(article.id, page_size(first))
