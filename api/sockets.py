"""Dropping a WebSocket whose client has stopped reading."""

import asyncio
from contextlib import suppress

from starlette.types import ASGIApp, Message, Receive, Scope, Send

TOO_SLOW = 4008

_REASON = "Too slow: events were not read. Reconnect and pass your last cursor as `after`."
_CLOSING_SECONDS = 60


async def serve_socket(
    app: ASGIApp, scope: Scope, receive: Receive, send: Send, seconds: float
) -> None:
    """Run `app` until it ends, or until one message has waited `seconds` to be sent."""
    try:
        async with asyncio.timeout(None) as deadline:

            async def watched(message: Message) -> None:
                timer = asyncio.get_running_loop().call_later(seconds, expire)
                try:
                    await send(message)
                finally:
                    timer.cancel()

            def expire() -> None:
                with suppress(RuntimeError):  # Another message's timer fired first.
                    deadline.reschedule(0)

            await app(scope, receive, watched)
    except TimeoutError:
        # The reason is queued behind the unread events, so a client that resumes soon will see it.
        with suppress(OSError, RuntimeError):
            async with asyncio.timeout(_CLOSING_SECONDS):
                await send({"type": "websocket.close", "code": TOO_SLOW, "reason": _REASON})
