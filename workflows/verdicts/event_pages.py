"""Reading the log of verdicts a page at a time."""

from core.paging import Page, Position, page_of, window_of
from core.verdicts import EventFilter, VerdictEvent
from graph.verdicts import events
from workflows.runtime.services import Services

MAX_EVENT_PAGE = 1000


async def event_page(
    services: Services, wanted: EventFilter, first: int, after: str | None
) -> Page[VerdictEvent]:
    window = window_of(services.verdict_log.name, first, after, MAX_EVENT_PAGE)
    start, head = await services.verdict_log.span(after)
    found = await events.between(services.store, start or 0, head, wanted, first + 1)
    return page_of([(Position(event.number), event) for event in found], window)
