"""Turning termination signals into an exception, so that a command stops what it started."""

import signal
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from types import FrameType


@contextmanager
def unwinding_on_termination() -> Iterator[None]:
    with ExitStack() as restore:
        if threading.current_thread() is threading.main_thread():
            for number in (signal.SIGTERM, signal.SIGHUP):
                # Leave alone a handler that the caller set, and a signal that nohup ignores.
                if signal.getsignal(number) is signal.SIG_DFL:
                    restore.callback(signal.signal, number, signal.signal(number, _exit))
        yield


def _exit(number: int, frame: FrameType | None) -> None:
    raise SystemExit(128 + number)
