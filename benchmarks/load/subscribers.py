"""How long a vote takes to reach every subscriber."""

import asyncio
import json
import time
from collections.abc import Iterable
from contextlib import AsyncExitStack

from websockets.asyncio.client import ClientConnection, connect

from benchmarks.load.client import Timings, lines

_SUBSCRIBE = """subscription($ids: [ID!]) {
    verdictUpdated(filter: {articleIds: $ids}) {
        cursor cause article { id title } previous { label score } current { label score basis }
    }
}"""
_PATIENCE = 120


async def fan_out(port: int, ids: list[str], votes: Iterable[bytes], subscribers: int) -> Timings:
    """Each time runs from sending a vote until the last subscriber has its event."""
    timings, replies = Timings(), Timings()
    async with AsyncExitStack() as stack, lines(port, 1, _PATIENCE):
        sockets = [await _subscribed(stack, port, ids) for _ in range(subscribers)]
        # The protocol has no word for "subscribed".
        await asyncio.sleep(3)
        async with lines(port, 1, _PATIENCE) as [line]:
            for vote in votes:
                heard = asyncio.gather(*(socket.recv() for socket in sockets))
                await asyncio.sleep(0.1)
                start = time.perf_counter()
                await line.send(vote, replies)
                if replies.errors:
                    heard.cancel()
                    return replies
                events = await heard
                timings.seconds.append(time.perf_counter() - start)
                timings.errors += [e.encode() for e in events if '"vote"' not in e.lower()]
        await asyncio.gather(*(socket.close() for socket in sockets))
    return timings


async def _subscribed(stack: AsyncExitStack, port: int, ids: list[str]) -> ClientConnection:
    socket = await stack.enter_async_context(
        connect(
            f"ws://127.0.0.1:{port}/graphql",
            subprotocols=["graphql-transport-ws"],
            proxy=None,
            ping_interval=None,
        )
    )
    await socket.send(json.dumps({"type": "connection_init"}))
    await socket.recv()
    payload = {"query": _SUBSCRIBE, "variables": {"ids": ids}}
    await socket.send(json.dumps({"type": "subscribe", "id": "1", "payload": payload}))
    return socket
