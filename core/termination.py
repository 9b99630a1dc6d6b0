"""What SIGTERM and SIGHUP do: a command unwinds, and so stops whatever it started."""

import signal
import threading
from collections.abc import Coroutine, Iterator
from contextlib import ExitStack, contextmanager
from types import FrameType
from typing import Any

_SIGNALS = (signal.SIGTERM, signal.SIGHUP)
_SECONDS_TO_WIND_UP = 5


@contextmanager
def unwinding_on_termination() -> Iterator[None]:
    with ExitStack() as restore:
        if threading.current_thread() is threading.main_thread():
            for number in _SIGNALS:
                # Leave alone a handler that the caller set, and a signal that nohup ignores.
                if signal.getsignal(number) is signal.SIG_DFL:
                    restore.callback(signal.signal, number, signal.signal(number, _exit))
        yield


async def until_terminated(work: Coroutine[Any, Any, None]) -> int:
    """Cancel `work` at SIGTERM or SIGHUP, and give the signal's number.

    An exception raised by a signal handler would be lost if it fell into a `__del__`, as the
    driver's sessions have.
    """
    import asyncio  # Every command imports this module, and `--help` should not wait for that.

    loop, task, received = asyncio.get_running_loop(), asyncio.create_task(work), list[int]()

    def stop(number: int) -> None:
        received.append(number)
        if task.cancel():
            loop.call_later(_SECONDS_TO_WIND_UP, stop, number)

    for number in _SIGNALS:
        if signal.getsignal(number) is not signal.SIG_IGN:
            loop.add_signal_handler(number, stop, number)
    try:
        await task
    except asyncio.CancelledError:
        if not received:
            raise
    return received[0]


def _exit(number: int, frame: FrameType | None) -> None:
    raise SystemExit(128 + number)
