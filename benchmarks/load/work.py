"""The kinds of work that are measured. Each gives its figures by name."""

import asyncio
import random
import time
from collections.abc import Awaitable, Callable, Iterator
from dataclasses import dataclass, replace
from statistics import median

import psutil

from benchmarks.load.client import Ask, Timings, each_second, flat_out, lines, request, sound
from benchmarks.load.operations import AT_URL, PAGE, SCANNING, SUBMIT, VOTE, Figures
from benchmarks.load.shortcuts import TAKING_OUT, without
from benchmarks.load.subscribers import fan_out
from benchmarks.load.texts import Press
from benchmarks.throwaway import Throwaway
from core.paging import Position, encode_cursor
from core.users import Role
from workflows.readers.accounts import add_user, signed_in
from workflows.runtime.services import Services

USERS, AT_ONCE, VOTES, ALONE, REPEATS = 1_000, 50, 80, 60, 200
_LONGEST_LAG = 600


@dataclass(frozen=True)
class Bench:
    site: Throwaway
    services: Services
    ports: dict[str, int]
    stored: Press
    new: Press
    size: int
    seconds: int
    numbers: Iterator[int]
    """Of the articles that are new to this store."""

    @property
    def port(self) -> int:
        return self.ports["newsweave"]

    def at_url(self) -> bytes:
        url = self.stored.url(random.randrange(self.size))
        return request(AT_URL, client=random.randrange(USERS), url=url)

    async def show_bare_an_article(self) -> None:
        await flat_out(self.ports["bare"], self.at_url, 1, 0.1)

    async def fresh_articles(self) -> Ask:
        """Sent by a reviewer, so that each is attributed and has a source signal."""
        name = f"reviewer {time.time()}"
        reviewer = await add_user(self.services.store, name, "-", Role.REVIEWER, 1)
        token = signed_in(self.services, reviewer).token

        def ask() -> bytes:
            piece = self.new.article(next(self.numbers))
            given = {"title": piece.title, "text": piece.text, "url": piece.url}
            return request(SUBMIT, token, input=given)

        return ask

    async def beside_baselines(self, ask: Ask, clients: int) -> Figures:
        found = {}
        for name, port in self.ports.items():
            await flat_out(port, ask, clients, self.seconds)
            found[f"{name}, a second"] = sound(
                await flat_out(port, ask, clients, self.seconds)
            ).rate
            await self.background_lag()
        return found

    async def background_lag(self) -> float:
        """Seconds until no job is due, or `_LONGEST_LAG`."""
        start = time.perf_counter()
        while (waited := time.perf_counter() - start) < _LONGEST_LAG:
            if not await self.services.store.run(_JOB_UNDER_WAY):
                break
            await asyncio.sleep(0.25)
        return waited


_JOB_UNDER_WAY = """
    MATCH (j:Job) WHERE j.dueAt <= datetime() + duration('PT1S') OR j.attempts > 0
    RETURN j.id LIMIT 1
"""


async def by_url(bench: Bench) -> Figures:
    return await bench.beside_baselines(bench.at_url, AT_ONCE)


async def connected(bench: Bench) -> Figures:
    found = {}
    for name in ("bare", "newsweave"):
        timings = await each_second(bench.ports[name], bench.at_url, USERS, bench.seconds)
        figures = _percentiles(timings) | {"errors": len(timings.errors)}
        found |= {f"{name}, {key}": value for key, value in figures.items()}
    return found


async def _pages(bench: Bench) -> Ask:
    rows = await bench.services.store.run(
        "MATCH (a:Article) WITH a.arrival AS at, count(*) AS n WHERE n >= 100 RETURN at"
    )

    def ask() -> bytes:
        # A bulk write's articles share their time, so the id picks a place among them.
        start = Position(random.choice(rows)["at"], f"article_{random.randrange(0x40, 0x100):x}")
        return request(PAGE, after=encode_cursor("NEWEST", start))

    return ask


async def page(bench: Bench) -> Figures:
    ask = await _pages(bench)
    found = await bench.beside_baselines(ask, 8)
    return found | _percentiles(sound(await flat_out(bench.port, ask, 1, bench.seconds / 2)))


async def vote(bench: Bench) -> Figures:
    # A vote on a reviewed article changes no verdict.
    rows = await bench.services.store.run(
        "MATCH (a:Article) WHERE a.basis = 'MODEL' RETURN a.id AS id LIMIT $most",
        most=VOTES,
    )
    voter = await add_user(bench.services.store, f"voter {time.time()}", "-", Role.READER, 0.25)
    token, ids = signed_in(bench.services, voter).token, [row["id"] for row in rows]
    votes = [request(VOTE, token, id=id_) for id_ in ids]
    timings = sound(await fan_out(bench.port, ids, votes, USERS))
    del timings.seconds[: VOTES // 4]  # These warm up.
    return _percentiles(timings)


async def new_article_alone(bench: Bench) -> Figures:
    """The background work of each is done before the next comes."""
    ask, timings = await bench.fresh_articles(), Timings()
    for _ in range(ALONE):
        async with lines(bench.port, 1, bench.seconds) as [line]:
            await line.send(ask(), timings)
        await bench.background_lag()
    del timings.seconds[: ALONE // 3]  # These warm up.
    return _percentiles(sound(timings))


async def scanning(bench: Bench) -> Figures:
    """One client. The figure is the median of the later half of its requests."""

    def seconds(query: str) -> float:
        start = time.perf_counter()
        bench.site.ask(query)
        return time.perf_counter() - start

    return {
        f"{name}, ms": 1000 * median([seconds(query) for _ in range(REPEATS)][REPEATS // 2 :])
        for name, query in SCANNING.items()
    }


async def shortcuts(bench: Bench) -> Figures:
    """The API's processor time for an answer, or the time of a vote, with each taken out."""
    found, reads = {}, {"verdict": (bench.at_url, AT_ONCE), "page": (await _pages(bench), 8)}
    for shortcut in TAKING_OUT:
        with without(shortcut, bench.site) as site:
            process = psutil.Process(site.pid)
            for name, (ask, clients) in reads.items() if shortcut != "shared results" else ():
                await flat_out(site.port, ask, clients, bench.seconds / 5)
                before = sum(process.cpu_times()[:2])
                timings = sound(await flat_out(site.port, ask, clients, bench.seconds / 2))
                spent = sum(process.cpu_times()[:2]) - before
                found[f"{name} without {shortcut}, ms"] = 1000 * spent / len(timings.seconds)
            if shortcut in ("nothing", "shared results"):
                votes = await vote(replace(bench, ports={"newsweave": site.port}))
                found[f"vote without {shortcut}, p50, ms"] = votes["p50, ms"]
    return found


WORK: dict[str, Callable[[Bench], Awaitable[Figures]]] = {
    each.__name__: each
    for each in (by_url, connected, page, scanning, vote, new_article_alone, shortcuts)
}


def _percentiles(timings: Timings) -> Figures:
    return {"p50, ms": timings.ms(50), "p95, ms": timings.ms(95)}
