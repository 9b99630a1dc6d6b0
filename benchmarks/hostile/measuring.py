"""The processor time and the memory of one call, apart from every other."""

import os
import pickle
import resource
import sys
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from core.errors import Refusal

T = TypeVar("T")

MOST_SECONDS = 12
_MOST_BYTES = 8 << 30
_RSS_UNIT = 1 if sys.platform == "darwin" else 1024


@dataclass(frozen=True, slots=True)
class Cost:
    seconds: float
    megabytes: float
    refused: bool


def isolated(work: Callable[[], T]) -> T | None:
    """In a fork, so that no cache stays warm. None if it failed, or ran out of time or memory."""
    reader, writer = os.pipe()
    if (child := os.fork()) == 0:
        try:
            resource.setrlimit(resource.RLIMIT_CPU, (MOST_SECONDS, MOST_SECONDS))
            if sys.platform == "linux":
                resource.setrlimit(resource.RLIMIT_AS, (_MOST_BYTES, _MOST_BYTES))
            with os.fdopen(writer, "wb") as pipe:
                pickle.dump(work(), pipe)
        except BaseException:
            traceback.print_exc(limit=-2)
        finally:
            os._exit(0)
    os.close(writer)
    with os.fdopen(reader, "rb") as pipe:
        answer = pipe.read()
    os.waitpid(child, 0)
    return pickle.loads(answer) if answer else None


def cost_of(run: Callable[[Any], object], make: Callable[[int], object], size: int) -> Cost | None:
    def prepared() -> Cost | None:
        given = make(size)
        # A second fork forgets the peak that making the input reached.
        return isolated(lambda: _measured(run, given))

    return isolated(prepared)


def _measured(run: Callable[[Any], object], given: object) -> Cost:
    peak, start, refused = _peak(), _seconds(), False
    try:
        run(given)
    except Refusal:
        refused = True
    return Cost(_seconds() - start, (_peak() - peak) / 1e6, refused)


def _seconds() -> float:
    used = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return sum(each.ru_utime + each.ru_stime for each in used)


def _peak() -> int:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * _RSS_UNIT
