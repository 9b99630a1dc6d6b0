"""Slowing background work down while the server is answering requests."""

import asyncio
import time
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager

_LULL_SECONDS = 0.02
_REST_FOR_A_SECOND_OF_WORK = 4


class BackgroundThrottle:
    """Tracks the queries and mutations in progress, so that background work can wait for them."""

    def __init__(self) -> None:
        self._under_way = 0
        self._last = 0.0

    @contextmanager
    def answering(self) -> Iterator[None]:
        self._under_way += 1
        try:
            yield
        finally:
            self._under_way -= 1
            self._last = time.monotonic()

    @asynccontextmanager
    async def giving_way(self) -> AsyncIterator[None]:
        """After the block, pause until the server is idle, with a limit so that work goes on."""
        start = time.monotonic()
        yield
        end = time.monotonic()
        until = end + _REST_FOR_A_SECOND_OF_WORK * (end - start)
        while (at := time.monotonic()) < until:
            if not self._under_way and at - self._last >= _LULL_SECONDS:
                return
            await asyncio.sleep(_LULL_SECONDS)
