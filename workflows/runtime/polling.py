"""The loop that all background work shares."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from contextlib import suppress

from core.errors import Refusal

POLL_SECONDS = 0.5

log = logging.getLogger("newsweave")


async def keep_polling(
    what: str,
    step: Callable[[], Awaitable[None]],
    seconds: Callable[[], float | None] = lambda: POLL_SECONDS,
    woken: asyncio.Event | None = None,
) -> None:
    """Run `step` until cancelled. Between runs, wait for `seconds()` or until `woken` is set."""
    woken = woken or asyncio.Event()
    while True:
        woken.clear()
        try:
            await step()
        except Refusal:
            pass  # Neo4j is unavailable. The next run goes on from where this one stopped.
        except Exception:
            log.exception("Could not read %s", what)
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds()):
                await woken.wait()
