"""A small thread pool with a bounded queue, for work that would stall the event loop."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from core.errors import ErrorCode, Refusal

T = TypeVar("T")


class Pool:
    def __init__(self, threads: int, queue: int) -> None:
        self._executor = ThreadPoolExecutor(threads)
        self._room = threads + queue

    async def run(self, work: Callable[[], T]) -> T:
        if self._room == 0:
            raise Refusal(
                ErrorCode.BUSY,
                "The server has more to work on than it can take. Try again in a second.",
                retry_after=1,
            )
        self._room -= 1
        try:
            return await asyncio.get_running_loop().run_in_executor(self._executor, work)
        finally:
            self._room += 1

    def close(self) -> None:
        self._executor.shutdown(wait=False, cancel_futures=True)
