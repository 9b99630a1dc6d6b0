"""Counting requests against a rate limit, in one process's memory."""

import math
import time
from collections import OrderedDict, defaultdict


class MemoryWindows:
    """Allows each key a number of requests in a window that opens at its first request.

    The memory storage of the `limits` library is not used, because it goes through every client at
    every request.
    """

    def __init__(self) -> None:
        self._open = defaultdict[int, OrderedDict[str, tuple[float, int]]](OrderedDict)
        """By window length: each key's end time and request count, oldest first."""

    async def seconds_to_wait(self, key: str, most: int, seconds: int) -> int:
        """Count a request. Returns 0 if it is within the limit."""
        at, windows = time.monotonic(), self._open[seconds]
        while windows and next(iter(windows.values()))[0] <= at:
            windows.popitem(last=False)
        end, spent = windows.get(key, (at + seconds, 0))
        windows[key] = end, spent + 1
        return 0 if spent < most else max(1, math.ceil(end - at))
