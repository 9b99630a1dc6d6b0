"""`Batcher`, which answers concurrent requests with one call, since round trips are costly."""

import asyncio
import time
from collections.abc import Awaitable, Callable, Sequence
from typing import Generic, TypeVar

from core.errors import Refusal

K = TypeVar("K")
T = TypeVar("T")


class Batcher(Generic[K, T]):
    """Batches the requests that came in during the previous call. It never waits to fill one.

    So every answer is worked out after it was asked for, and is as fresh as a call of its own.
    """

    def __init__(
        self,
        serve: Callable[[list[K]], Awaitable[Sequence[T]]],
        most: int,
        patience: float,
        at_once: int = 1,
    ) -> None:
        """A call that takes more than `patience` seconds no longer holds up the next."""
        self._serve = serve
        self._most = most
        self._patience = patience
        self._at_once = at_once
        self._waiting: list[tuple[K, asyncio.Future[T]]] = []
        self._leader: asyncio.Task[None] | None = None
        self._calls: set[asyncio.Task[None]] = set()
        self._holding: dict[asyncio.Task[None], float] = {}
        """The calls that hold up the next, and until when."""

    def ask(self, item: K) -> asyncio.Future[T]:
        answer: asyncio.Future[T] = asyncio.get_running_loop().create_future()
        self._waiting.append((item, answer))
        if self._leader is None:
            self._leader = asyncio.create_task(self._lead())
        return answer

    async def _lead(self) -> None:
        try:
            # Yield once, so that the other fields of the same query can join this batch.
            await asyncio.sleep(0)
            while self._waiting:
                if len(self._holding) >= self._at_once:
                    await self._make_room()
                group, self._waiting = self._waiting[: self._most], self._waiting[self._most :]
                call = asyncio.create_task(self._answer(group))
                self._calls.add(call)
                self._holding[call] = time.monotonic() + self._patience
                call.add_done_callback(self._end)
        finally:
            self._leader = None

    async def _make_room(self) -> None:
        oldest, until = next(iter(self._holding.items()))
        wait = until - time.monotonic()
        done, _ = await asyncio.wait(self._holding, timeout=wait, return_when="FIRST_COMPLETED")
        if not done:
            self._holding.pop(oldest, None)

    def _end(self, call: asyncio.Task[None]) -> None:
        self._calls.discard(call)
        self._holding.pop(call, None)

    async def _answer(self, group: list[tuple[K, asyncio.Future[T]]]) -> None:
        try:
            results = await self._serve([item for item, _ in group])
            for (_, answer), result in zip(group, results, strict=True):
                if not answer.done():
                    answer.set_result(result)
        except Exception as error:
            if len(group) > 1 and not isinstance(error, Refusal):
                # An unexpected error may come from one item, which must not fail the others.
                for one in group:
                    await self._answer([one])
                return
            for _, answer in group:
                if not answer.done():
                    answer.set_exception(error)
