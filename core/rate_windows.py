"""Counting requests against a rate limit, in one process's memory."""

import math
import time
from collections import OrderedDict, defaultdict


class MemoryWindows:
    """A key's window opens at its first request, and lets so many through until it ends.

    The memory storage of the `limits` library is not used, because it goes through every client at
    every request.
    """

    def __init__(self) -> None:
        self._open = defaultdict[int, OrderedDict[str, tuple[float, int]]](OrderedDict)
        """For each length of window: when each key's ends and how much it spent, oldest first."""

    async def seconds_to_wait(self, key: str, most: int, seconds: int) -> int:
        """Count a request. Returns 0 if it is within the limit."""
        at, windows = time.monotonic(), self._open[seconds]
        while windows and next(iter(windows.values()))[0] <= at:
            windows.popitem(last=False)
        end, spent = windows.get(key, (at + seconds, 0))
        windows[key] = end, spent + 1
        return 0 if spent < most else max(1, math.ceil(end - at))
