"""Stops a long-running command when it receives a signal."""

import asyncio
import signal
from collections.abc import Coroutine
from typing import Any

_SECONDS_TO_WIND_UP = 5


async def until_terminated(work: Coroutine[Any, Any, None]) -> int:
    """Cancel `work` at SIGTERM or SIGHUP, and give the signal's number.

    An exception raised by a signal handler would be lost if it fell into a `__del__`, as the
    driver's sessions have.
    """
    loop, task, received = asyncio.get_running_loop(), asyncio.create_task(work), list[int]()

    def stop(number: int) -> None:
        received.append(number)
        if task.cancel():
            loop.call_later(_SECONDS_TO_WIND_UP, stop, number)

    for number in (signal.SIGTERM, signal.SIGHUP):
        if signal.getsignal(number) is not signal.SIG_IGN:
            loop.add_signal_handler(number, stop, number)
    try:
        await task
    except asyncio.CancelledError:
        if not received:
            raise
    return received[0]
