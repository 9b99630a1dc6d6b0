"""Making load. The client is bare sockets, since it shares its cores with what it measures."""

import asyncio
import json
import random
import time
from collections.abc import AsyncIterator, Callable, Iterator, Sequence
from contextlib import asynccontextmanager
from dataclasses import dataclass, field

Ask = Callable[[], bytes]

_PATIENCE = 60


def request(query: str, token: str | None = None, client: int = 0, **variables: object) -> bytes:
    """`client` picks the address that a proxy would report."""
    body = json.dumps({"query": query, "variables": variables}).encode()
    head = [
        "POST /graphql HTTP/1.1",
        "host: 127.0.0.1",
        "content-type: application/json",
        f"content-length: {len(body)}",
        f"x-forwarded-for: 10.0.{client // 256}.{client % 256}",
        *([f"authorization: Bearer {token}"] if token else []),
    ]
    return "\r\n".join([*head, "", ""]).encode() + body


@dataclass(slots=True)
class Timings:
    seconds: list[float] = field(default_factory=list)
    errors: list[bytes] = field(default_factory=list)
    elapsed: float = 0

    @property
    def rate(self) -> float:
        return (len(self.seconds) - len(self.errors)) / self.elapsed

    def ms(self, percentile: int) -> float:
        return 1000 * sorted(self.seconds)[len(self.seconds) * percentile // 100]


@dataclass(frozen=True, slots=True)
class Line:
    """One connection that is kept alive."""

    reader: asyncio.StreamReader
    writer: asyncio.StreamWriter

    async def send(self, asked: bytes, timings: Timings, since: float | None = None) -> None:
        since = since or time.perf_counter()
        self.writer.write(asked)
        head = await self.reader.readuntil(b"\r\n\r\n")
        length = head.partition(b"content-length:")[2].partition(b"\r")[0]
        body = await self.reader.readexactly(int(length))
        timings.seconds.append(time.perf_counter() - since)
        if not _is_answer(body):
            timings.errors.append(body)


def _is_answer(body: bytes) -> bool:
    packed = body.replace(b'": ', b'":')
    return b'"label":"' in packed and b'"errors":[{' not in packed


@asynccontextmanager
async def lines(port: int, count: int, seconds: float) -> AsyncIterator[Sequence[Line]]:
    opened: list[Line] = []
    try:
        async with asyncio.timeout(seconds + _PATIENCE):
            for _ in range(count):
                opened.append(Line(*await asyncio.open_connection("127.0.0.1", port)))
            yield opened
    finally:
        for line in opened:
            line.writer.close()


async def flat_out(port: int, ask: Ask, clients: int, seconds: float) -> Timings:
    """Each client asks again as soon as it has its answer."""
    timings = Timings()

    async def client(line: Line) -> None:
        while time.perf_counter() < start + seconds:
            await line.send(ask(), timings)

    async with lines(port, clients, seconds) as opened:
        start = time.perf_counter()
        await asyncio.gather(*map(client, opened))
        timings.elapsed = time.perf_counter() - start
    return timings


async def all_of(port: int, requests: Sequence[bytes], clients: int) -> Timings:
    """Each client sends the next request as soon as it has its answer."""
    timings, waiting = Timings(), iter(requests)

    async def client(line: Line) -> None:
        for asked in waiting:
            await line.send(asked, timings)

    async with lines(port, clients, len(requests)) as opened:
        start = time.perf_counter()
        await asyncio.gather(*map(client, opened))
        timings.elapsed = time.perf_counter() - start
    return timings


async def each_second(port: int, ask: Ask, clients: int, seconds: int) -> Timings:
    """Times run from when a request was due, so a server that falls behind cannot hide it."""
    timings = Timings()

    def moments() -> Iterator[float]:
        offset = random.random()
        return (start + offset + second for second in range(seconds))

    async def client(line: Line) -> None:
        for due in moments():
            await asyncio.sleep(due - time.perf_counter())
            await line.send(ask(), timings, min(due, time.perf_counter()))

    async with lines(port, clients, seconds) as opened:
        start = time.perf_counter()
        await asyncio.gather(*map(client, opened))
        timings.elapsed = time.perf_counter() - start
    return timings


def sound(timings: Timings) -> Timings:
    if timings.errors:
        raise RuntimeError(f"{len(timings.errors)} wrong answers, such as {timings.errors[0]!r}")
    return timings
