"""`LogReader`, which passes new entries of a stored log to subscribers."""

import asyncio
from collections import deque
from collections.abc import AsyncGenerator, Awaitable, Callable
from itertools import takewhile
from typing import Any, Generic, Protocol, TypeVar

from core.errors import Refusal
from core.paging import Position, decode_cursor, encode_cursor, foreign_cursor
from graph.runtime.store import Runner, Store
from graph.verdicts import events
from workflows.runtime.polling import keep_polling

_POLL_SECONDS = 0.2
_BATCH = 200
_KEPT = 1000


class Numbered(Protocol):
    @property
    def number(self) -> int: ...


class Admitting(Protocol):
    def admits(self, event: Any) -> bool: ...


E = TypeVar("E", bound=Numbered)
F = TypeVar("F", bound=Admitting)


class LogReader(Generic[E, F]):
    """Reads one log once for all subscribers of this process.

    A subscriber holds only a number. It takes events from a short shared tail, or from the store
    when it is further behind, so replay and live delivery are one path and nothing piles up.
    """

    def __init__(
        self,
        store: Store,
        name: str,
        between: Callable[[Runner, int, int, F | None, int], Awaitable[list[E]]],
    ) -> None:
        self.name = name
        self.subscribers = 0
        self._store = store
        self._between = between
        self._head = 0
        self._tail: deque[E] = deque(maxlen=_KEPT)
        self._tail_after = 0
        """The tail holds every event beyond this number."""
        self._settled = 0
        self._settling = asyncio.Lock()
        self._woken = asyncio.Event()
        self._moved = asyncio.Event()

    def cursor(self, number: int) -> str:
        return encode_cursor(self.name, Position(number))

    async def head(self) -> int:
        """The number of the last event, once a read is sure to find it and all before it."""
        head = await events.head(self._store, self.name)
        if head != self._settled:
            async with self._settling:
                if head != self._settled:
                    await events.settle(self._store, self.name)
                    self._settled = head
        return head

    async def span(self, after: str | None) -> tuple[int | None, int]:
        """The number that a cursor stands for, and that of the last event."""
        position = None if after is None else decode_cursor(self.name, after)
        head = await self.head()
        if position is None:
            return None, head
        # A number beyond the head is from another store, and waiting for it would skip events.
        if not isinstance(position.value, int) or not 0 <= position.value <= head:
            raise foreign_cursor()
        return position.value, head

    def wake(self) -> None:
        self._woken.set()

    async def run(self) -> None:
        """Follow the log until cancelled. Polling finds what other processes wrote."""
        await keep_polling(
            f"the log of {self.name}",
            self._catch_up,
            lambda: _POLL_SECONDS if self.subscribers else None,
            self._woken,
        )

    async def subscribe(self, wanted: F, after: str | None) -> AsyncGenerator[E, None]:
        """Fixes the starting point now, so that a bad cursor is refused before any event."""
        seen, head = await self.span(after)
        return self._follow(wanted, head if seen is None else seen, head)

    async def _catch_up(self) -> None:
        if not self.subscribers:
            return
        head = await self.head()
        if head <= self._head:
            return
        start = max(self._head, head - _BATCH)
        latest = await self._between(self._store, start, head, None, _BATCH)
        if start > self._head:
            self._tail.clear()
            self._tail_after = start
        self._tail.extend(latest)
        if len(self._tail) == _KEPT:
            self._tail_after = self._tail[0].number - 1
        self._head = head
        moved, self._moved = self._moved, asyncio.Event()
        moved.set()

    async def _follow(self, wanted: F, seen: int, live_after: int) -> AsyncGenerator[E, None]:
        self.subscribers += 1
        self.wake()
        try:
            while True:
                if seen >= self._head:
                    await self._moved.wait()
                    continue
                try:
                    found, seen = await self._after(seen, wanted, live_after)
                except Refusal:
                    await asyncio.sleep(_POLL_SECONDS)
                    continue
                for event in found:
                    yield event
        finally:
            self.subscribers -= 1

    async def _after(self, seen: int, wanted: F, live_after: int) -> tuple[list[E], int]:
        """The next wanted events, and the number up to which the log has then been read."""
        head = self._head
        # A replay reads the store, since the tail may hold events that were since removed.
        if seen >= max(self._tail_after, live_after):
            unseen = list(takewhile(lambda event: event.number > seen, reversed(self._tail)))
            return [event for event in reversed(unseen) if wanted.admits(event)], head
        found = await self._between(self._store, seen, head, wanted, _BATCH)
        return found, found[-1].number if len(found) == _BATCH else head
