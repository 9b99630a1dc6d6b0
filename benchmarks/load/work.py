"""The kinds of work that are measured. Each gives its figures by name."""

import asyncio
import json
import random
import time
from collections.abc import Awaitable, Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

import psutil

from benchmarks.load.client import Ask, Timings, each_second, flat_out, lines, request
from benchmarks.load.subscribers import fan_out
from benchmarks.load.texts import OPENINGS, Press
from benchmarks.throwaway import Throwaway
from core.articles import article_id
from core.paging import Position, encode_cursor
from core.users import Role
from graph.runtime import jobs
from workflows.readers.accounts import add_user, signed_in
from workflows.runtime.services import Services

Figures = dict[str, float]

USERS, AT_ONCE, FORWARDED, VOTES, ALONE, IMPORTED = 1_000, 50, 2_000, 80, 90, 320
_VERDICT = "id title requestCount verdict { label score basis reasons }"
_AT_URL = f"query($url: String!) {{ article(url: $url) {{ {_VERDICT} }} }}"
_SUBMIT = f"""mutation($input: SubmitArticleInput!) {{
    submitArticle(input: $input) {{ article {{ {_VERDICT} }} errors {{ code }} }}
}}"""
_VOTE = """mutation($id: ID!) {
    castVote(input: {articleId: $id, choice: FAKE}) {
        article { verdict { label } } errors { code }
    }
}"""
_PAGE = """query($after: String!) {
    articles(first: 20, after: $after) { nodes {
        id title verdict { label score }
        source { domain trust { score articleCount } }
        consensus { total dominant shares { choice count percent } }
        votes(first: 5) { nodes { id choice castAt } }
    } }
}"""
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
        return request(_AT_URL, client=random.randrange(USERS), url=url)

    @cached_property
    def forwarded(self) -> list[str]:
        numbers = random.sample(range(self.size), FORWARDED)
        return [self.stored.article(number, OPENINGS).text for number in numbers]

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
            return request(_SUBMIT, token, input=given)

        return ask

    async def beside_baselines(self, ask: Ask, clients: int) -> Figures:
        found = {}
        for name, port in self.ports.items():
            await flat_out(port, ask, clients, self.seconds)
            found[f"{name}, a second"] = _sound(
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


async def again(bench: Bench) -> Figures:
    """The n-th most forwarded text is sent 1/n as often as the first."""
    weights = list(accumulate(1 / rank for rank in range(1, FORWARDED + 1)))

    def ask() -> bytes:
        [text] = random.choices(bench.forwarded, cum_weights=weights)
        return request(_SUBMIT, client=random.randrange(USERS), input={"text": text})

    return await bench.beside_baselines(ask, AT_ONCE)


async def connected(bench: Bench) -> Figures:
    found = {}
    for users in (USERS // 2, USERS):
        timings = await each_second(bench.port, bench.at_url, users, bench.seconds)
        figures = _queue_rejudging(timings) | {"errors": len(timings.errors)}
        found |= {f"{users} users, {key}": value for key, value in figures.items()}
    return found


async def page(bench: Bench) -> Figures:
    rows = await bench.services.store.run(
        "MATCH (a:Article) WITH a.arrival AS at, count(*) AS n WHERE n >= 100 RETURN at"
    )

    def ask() -> bytes:
        # A bulk write's articles share their time, so the id picks a place among them.
        start = Position(random.choice(rows)["at"], f"article_{random.randrange(0x40, 0x100):x}")
        return request(_PAGE, after=encode_cursor("NEWEST", start))

    found = await bench.beside_baselines(ask, 8)
    return found | _queue_rejudging(_sound(await flat_out(bench.port, ask, 1, bench.seconds / 2)))


async def vote(bench: Bench) -> Figures:
    ids = [article_id(text) for text in bench.forwarded]
    # A vote on a reviewed article changes no verdict.
    rows = await bench.services.store.run(
        "MATCH (a:Article) WHERE a.id IN $ids AND a.basis = 'MODEL' RETURN a.id AS id LIMIT $most",
        ids=ids,
        most=VOTES,
    )
    voter = await add_user(bench.services.store, f"voter {time.time()}", "-", Role.READER, 0.25)
    token, ids = signed_in(bench.services, voter).token, [row["id"] for row in rows]
    votes = [request(_VOTE, token, id=id_) for id_ in ids]
    timings = _sound(await fan_out(bench.port, ids, votes, USERS))
    del timings.seconds[: VOTES // 4]  # These warm up.
    return _queue_rejudging(timings)


async def new_article(bench: Bench) -> Figures:
    ask = await bench.fresh_articles()
    await flat_out(bench.port, ask, 2, bench.seconds)
    await bench.background_lag()
    timings = _sound(await flat_out(bench.port, ask, 1, bench.seconds))
    await bench.background_lag()
    return _queue_rejudging(timings)


async def new_article_alone(bench: Bench) -> Figures:
    """The background work of each is done before the next comes."""
    ask, timings = await bench.fresh_articles(), Timings()
    for _ in range(ALONE):
        async with lines(bench.port, 1, bench.seconds) as [line]:
            await line.send(ask(), timings)
        await bench.background_lag()
    del timings.seconds[: ALONE // 3]  # These warm up.
    return _queue_rejudging(_sound(timings))


async def sustained(bench: Bench) -> Figures:
    timings = await flat_out(bench.port, await bench.fresh_articles(), 8, bench.seconds)
    due, _ = await jobs.backlog(bench.services.store)
    return {
        "a second": _sound(timings).rate,
        "jobs left": due,
        "seconds until they are done": await bench.background_lag(),
    }


async def imported(bench: Bench) -> Figures:
    """The rate is between the first batch and the last, without the command's start and end."""
    pieces = (bench.new.article(next(bench.numbers)) for _ in range(IMPORTED))
    file = bench.site.home / "new.jsonl"
    rows = ({"title": each.title, "text": each.text, "url": each.url} for each in pieces)
    file.write_text("\n".join(map(json.dumps, rows)))
    start, server = time.time(), psutil.Process(bench.site.pid)
    server.suspend()  # Or it would work on the import's jobs meanwhile.
    try:
        if await asyncio.to_thread(bench.site.command("import", "articles", str(file)).wait):
            raise RuntimeError("The import failed.")
    finally:
        server.resume()
    whole = time.time() - start
    batches = await bench.services.store.run(
        """
        MATCH (a:Article) WHERE a.arrival > $start AND a.id IS NOT NULL
        RETURN a.arrival AS at, count(*) AS n ORDER BY at
        """,
        start=int(start * 1e6),
    )
    seconds = (batches[-1]["at"] - batches[0]["at"]) / 1e6
    return {
        "a second": sum(batch["n"] for batch in batches[1:]) / seconds,
        "seconds for the command": whole,
        "seconds until jobs are done": await bench.background_lag(),
    }


WORK: dict[str, Callable[[Bench], Awaitable[Figures]]] = {
    each.__name__: each
    for each in (
        *(by_url, connected, page, again, vote),
        *(new_article, new_article_alone, sustained, imported),
    )
}


def _queue_rejudging(timings: Timings) -> Figures:
    return {"p50, ms": timings.ms(50), "p95, ms": timings.ms(95)}


def _sound(timings: Timings) -> Timings:
    if timings.errors:
        raise RuntimeError(f"{len(timings.errors)} wrong answers, such as {timings.errors[0]!r}")
    return timings
