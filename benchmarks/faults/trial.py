"""One run: start the load, kill, let all come to rest, and check the store."""

import asyncio
import json
import random
import threading
import time
from collections.abc import Awaitable, Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

import httpx

from benchmarks.faults.clients import Client, Receipts, lost_writes
from benchmarks.faults.cluster import APIS, Cluster
from benchmarks.faults.outsiders import Outside, follow, outside_server
from benchmarks.throwaway import JOB_WAITING, own_settings, wait
from core.method import Method
from core.paging import Position, encode_cursor
from core.users import Role
from graph.runtime.migrate import open_store
from graph.runtime.store import DEADLOCK_MET, Store
from graph.verdicts import events
from workflows.readers import passwords
from workflows.readers.accounts import add_user

T = TypeVar("T")

CLIENTS = 6
_PASSWORD, _REST_SECONDS = "a password for a trial", 240
_LOGIN = "mutation($i: CredentialsInput!) { login(input: $i) { token } }"
_SET_UP = """mutation($hook: String!, $feed: String!) {
    createWebhook(input: {url: $hook}) { errors { message } }
    approveFactChecker(domain: "127.0.0.1") { errors { message } }
    addFeed(url: $feed, kind: FACT_CHECKS) { errors { message } }
}"""


@dataclass(frozen=True, slots=True)
class Outcome:
    receipts: Receipts
    events: int
    repeated_posts: int
    deadlocks: int
    faults: list[str]


def run_trial(cluster: Cluster, victims: Sequence[str], seed: int, seconds: float = 0) -> Outcome:
    """On an empty store. The load goes on for `seconds` after the last kill."""
    dice, receipts, ports = random.Random(seed), Receipts(), list(cluster.ports.values())
    users = _with_store(cluster, _add_admins)
    heard: list[list[str]] = [[] for _ in APIS]
    with outside_server() as outside, cluster.running():
        tokens = _set_up(ports[0], outside, list(users))
        subscribers = [
            partial(follow, ports[n:] + ports[:n], _cursor(0), own) for n, own in enumerate(heard)
        ]
        clients = [
            Client(dice.getrandbits(32), ports, user, token, receipts).run
            for user, token in zip(users.values(), tokens, strict=True)
        ]
        with _beside(subscribers):
            with _beside(clients):
                for victim in victims:
                    enough = receipts.counts.total() + dice.randint(3, 15)
                    wait(lambda n=enough: receipts.counts.total() >= n, _REST_SECONDS)
                    outside.edition += 1
                    cluster.kill(victim)
                for _ in range(round(seconds)):
                    outside.edition += 1
                    time.sleep(1)
            cursors = _come_to_rest(cluster, outside, heard)
    logged = [json.loads(line) for line in cluster.log.read_text().splitlines() if line[:1] == "{"]
    faults = [
        *receipts.faults,
        *_with_store(cluster, partial(lost_writes, receipts=receipts)),
        *(f"Subscriber {n} heard otherwise." for n, own in enumerate(heard) if own != cursors),
        *(["The webhook heard otherwise."] if [*dict.fromkeys(outside.posted)] != cursors else []),
        *(["The fact-checks are not the list's."] if not _is_polled(cluster, outside) else []),
        *(line["exception"] for line in logged if "exception" in line),
        *_complaints(cluster, "doctor"),
        *_complaints(cluster, "ledger", "verify"),
    ]
    deadlocks = sum(line["message"].startswith(DEADLOCK_MET) for line in logged)
    return Outcome(receipts, len(cursors), len(outside.posted) - len(cursors), deadlocks, faults)


@contextmanager
def _beside(tasks: Sequence[Callable[[threading.Event], None]]) -> Iterator[None]:
    stop = threading.Event()
    with ThreadPoolExecutor(len(tasks)) as threads:
        running = [threads.submit(task, stop) for task in tasks]
        try:
            yield
        finally:
            stop.set()
        for each in running:
            each.result()


def _with_store(cluster: Cluster, work: Callable[[Store], Awaitable[T]]) -> T:
    async def run() -> T:
        async with open_store(own_settings(cluster.folder), cluster.connection) as store:
            return await work(store)

    return asyncio.run(run())


async def _add_admins(store: Store) -> dict[str, str]:
    weight = Method().new_account_weight
    hashed, names = passwords.hashed(_PASSWORD), (f"client-{n}" for n in range(CLIENTS))
    return {name: (await add_user(store, name, hashed, Role.ADMIN, weight)).id for name in names}


def _set_up(port: int, outside: Outside, names: Sequence[str]) -> list[str]:
    """Returns a token for each name."""

    def ask(query: str, token: str = "", **variables: object) -> Any:
        return httpx.post(
            f"http://127.0.0.1:{port}/graphql",
            json={"query": query, "variables": variables},
            headers={"authorization": token} if token else {},
            timeout=60,
            trust_env=False,
        ).json()["data"]

    given = ({"username": name, "password": _PASSWORD} for name in names)
    tokens = [ask(_LOGIN, i=each)["login"]["token"] for each in given]
    done = ask(_SET_UP, tokens[0], hook=f"{outside.url}/hook", feed=f"{outside.url}/checks.json")
    if any(each["errors"] for each in done.values()):
        raise RuntimeError(done)
    return tokens


def _come_to_rest(cluster: Cluster, outside: Outside, heard: Sequence[list[str]]) -> list[str]:
    """Returns the cursors of all events. What is still missing then is a fault."""

    def is_at_rest() -> bool:
        if not _is_polled(cluster, outside) or _with_store(cluster, lambda s: s.run(JOB_WAITING)):
            return False
        last = _cursor(_with_store(cluster, events.head))
        return all(last in own for own in (*heard, outside.posted))

    with suppress(TimeoutError):
        wait(is_at_rest, _REST_SECONDS)
    return [_cursor(n + 1) for n in range(_with_store(cluster, events.head))]


def _is_polled(cluster: Cluster, outside: Outside) -> bool:
    statement = "MATCH (f:Standing) RETURN f.claim AS claim, f.rating AS rating"
    rows = _with_store(cluster, lambda store: store.run(statement))
    return {row["claim"]: row["rating"] for row in rows} == outside.ratings()


def _complaints(cluster: Cluster, *command: str) -> list[str]:
    done = cluster.command(*command)
    return [f"{' '.join(command)}: {done.stdout}{done.stderr}"] if done.returncode else []


def _cursor(number: int) -> str:
    return encode_cursor("verdicts", Position(number))
