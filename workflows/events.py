"""Reading the event log: a page at a time, or as it grows."""

import asyncio
import logging
from collections import deque
from collections.abc import AsyncGenerator
from contextlib import suppress
from itertools import islice

from core.errors import Refusal
from core.paging import (
    Page,
    Position,
    decode_cursor,
    encode_cursor,
    foreign_cursor,
    page_of,
    window_of,
)
from core.verdicts import EventFilter, VerdictEvent
from graph import events
from graph.store import Store

MAX_EVENT_PAGE = 1000

_ORDERING = "events"
_POLL_SECONDS = 0.2
_BATCH = 200
_KEPT = 1000

log = logging.getLogger("newsweave")


def cursor_of(event: VerdictEvent) -> str:
    return encode_cursor(_ORDERING, Position(event.number))


async def event_page(
    store: Store, wanted: EventFilter, first: int, after: str | None
) -> Page[VerdictEvent]:
    window = window_of(_ORDERING, first, after, MAX_EVENT_PAGE)
    head = await events.head(store)
    start = _number(window.after, head) if window.after else 0
    found = await events.between(store, start, head, wanted, first + 1)
    return page_of([(Position(event.number), event) for event in found], window)


def _number(position: Position, head: int) -> int:
    # A number beyond the head is from another store, and waiting for it would skip events.
    if not isinstance(position.value, int) or not 0 <= position.value <= head:
        raise foreign_cursor()
    return position.value


class EventFeed:
    """Follows the stored log once for all subscribers of this process.

    A subscriber holds only a number. It takes events from a short shared tail, or from the store
    when it is further behind, so replay and live delivery are one path and nothing piles up.
    """

    def __init__(self, store: Store) -> None:
        self._store = store
        self._head = 0
        self._tail: deque[VerdictEvent] = deque(maxlen=_KEPT)
        self.subscribers = 0
        self._woken = asyncio.Event()
        self._moved = asyncio.Event()

    def wake(self) -> None:
        self._woken.set()

    async def run(self) -> None:
        """Follow the log until cancelled. Polling finds what other processes wrote."""
        while True:
            self._woken.clear()
            try:
                await self._catch_up()
            except Refusal:
                pass  # Neo4j is away; subscribers go on from their numbers when it is back.
            except Exception:
                log.exception("Could not read the event log")
            with suppress(TimeoutError):
                async with asyncio.timeout(_POLL_SECONDS if self.subscribers else None):
                    await self._woken.wait()

    async def subscribe(
        self, wanted: EventFilter, after: str | None
    ) -> AsyncGenerator[VerdictEvent, None]:
        """Fixes the starting point now, so that a bad cursor is refused before any event."""
        position = None if after is None else decode_cursor(_ORDERING, after)
        head = await events.head(self._store)
        return self._follow(wanted, _number(position, head) if position else head)

    async def _catch_up(self) -> None:
        if not self.subscribers:
            return
        head = await events.head(self._store)
        if head <= self._head:
            return
        start = max(self._head, head - _BATCH)
        latest = await events.between(self._store, start, head, EventFilter(), _BATCH)
        if start > self._head:
            self._tail.clear()
        self._tail.extend(latest)
        self._head = latest[-1].number if latest else self._head
        moved, self._moved = self._moved, asyncio.Event()
        moved.set()

    async def _follow(self, wanted: EventFilter, seen: int) -> AsyncGenerator[VerdictEvent, None]:
        self.subscribers += 1
        self.wake()
        try:
            while True:
                if seen >= self._head:
                    await self._moved.wait()
                    continue
                try:
                    found, seen = await self._after(seen, wanted)
                except Refusal:
                    await asyncio.sleep(_POLL_SECONDS)
                    continue
                for event in found:
                    yield event
        finally:
            self.subscribers -= 1

    async def _after(self, seen: int, wanted: EventFilter) -> tuple[list[VerdictEvent], int]:
        """The next wanted events, and the number up to which the log has then been read."""
        head = self._head
        if head - seen <= len(self._tail):
            unseen = list(islice(reversed(self._tail), head - seen))
            return [event for event in reversed(unseen) if wanted.admits(event)], head
        found = await events.between(self._store, seen, head, wanted, _BATCH)
        return found, found[-1].number if len(found) == _BATCH else head
