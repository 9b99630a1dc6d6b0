"""A Newsweave of its own on loopback, which is deleted afterwards."""

import json
import os
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import httpx
import neo4j
import psutil

from core.connection import Connection
from core.settings import Settings
from graph.local.server import LocalServer

COMMAND = str(Path(sys.executable).with_name("newsweave"))
JOB_WAITING = """
    MATCH (j:Job) WHERE j.dueAt < datetime() + duration('PT1M') OR j.error IS NOT NULL
    WITH j WHERE j.dueAt IS NOT NULL AND NOT j.kind STARTS WITH 'poll'
    RETURN j.id LIMIT 1
"""


@dataclass(frozen=True, slots=True)
class Throwaway:
    home: Path
    connection: Connection
    http: httpx.Client
    port: int
    pid: int = 0
    """Of the server."""
    program: str = COMMAND

    def environment(self) -> dict[str, str]:
        return environment_for(self.home, self.connection)

    def command(self, *arguments: str, **environment: str) -> "subprocess.Popen[bytes]":
        return subprocess.Popen(
            [self.program, *arguments],
            env=self.environment() | environment,
            cwd=self.home,
            stdout=subprocess.DEVNULL,
        )

    def ask(self, query: str, **variables: object) -> Any:
        reply = self.http.post("/graphql", json={"query": query, "variables": variables}).json()
        if "errors" in reply:
            raise RuntimeError(reply["errors"])
        [answer] = reply["data"].values()
        return answer

    def cypher(self, statement: str, **parameters: object) -> None:
        auth = (self.connection.user, self.connection.password)
        with neo4j.GraphDatabase.driver(
            self.connection.uri, auth=auth, notifications_min_severity="OFF"
        ) as driver:
            driver.execute_query(statement, parameters)

    def add_fact_checks(self, claims: Iterable[str], rating: str) -> None:
        lines = (json.dumps({"claim": claim, "rating": rating}) for claim in sorted(claims))
        (file := self.home / "claims.jsonl").write_text("\n".join(lines))
        if self.command("import", "fact-checks", str(file)).wait():
            raise RuntimeError("The fact-checks could not be imported.")
        self.finish_jobs()

    def finish_jobs(self) -> None:
        auth = (self.connection.user, self.connection.password)
        with neo4j.GraphDatabase.driver(
            self.connection.uri, auth=auth, notifications_min_severity="OFF"
        ) as driver:
            wait(lambda: not driver.execute_query(JOB_WAITING).records)

    def is_ready(self) -> bool:
        with suppress(httpx.TransportError):
            return self.http.get("/readyz").is_success
        return False


def _inherited() -> dict[str, str]:
    """With PYTHONPATH, another version's command could run this version's code."""
    return {
        name: value
        for name, value in os.environ.items()
        if not name.startswith(("NEWSWEAVE_", "PYTHONPATH")) or name == "NEWSWEAVE_CACHE"
    }


def environment_for(home: Path, connection: Connection) -> dict[str, str]:
    return _inherited() | {
        "NEWSWEAVE_HOME": str(home),
        "NEWSWEAVE_NEO4J_URI": connection.uri,
        "NEWSWEAVE_NEO4J_PASSWORD": connection.password,
        "NEWSWEAVE_RATE_LIMITS": "off",
        # The public data has real links, which must never be requested.
        "NEWSWEAVE_LINKS_FETCHED": "0",
    }


def own_settings(home: Path) -> Settings:
    return Settings(
        _env_file=None,
        home=home,
        neo4j_uri=None,
        local_bolt_port=free_port(),
        local_http_port=free_port(),
    )


@contextmanager
def throwaway(
    home: Path | None = None, program: str = COMMAND, **environment: str
) -> Iterator[Throwaway]:
    """A `home` that is given is kept. `program` is the command of some version of Newsweave."""
    with ExitStack() as stack:
        home, port = home or Path(stack.enter_context(TemporaryDirectory())), free_port()
        connection = stack.enter_context(_neo4j(program, home))
        http = httpx.Client(base_url=f"http://127.0.0.1:{port}", timeout=120, trust_env=False)
        site = Throwaway(home, connection, stack.enter_context(http), port, program=program)
        server = stack.enter_context(site.command("serve", "--port", str(port), **environment))
        stack.callback(server.terminate)
        wait(lambda: server.poll() is not None or site.is_ready())
        yield replace(site, pid=server.pid)


@contextmanager
def _neo4j(program: str, home: Path) -> Iterator[Connection]:
    """Started by the program, since each version has its own options for it."""
    home.mkdir(parents=True, exist_ok=True)
    server = LocalServer(own_settings(home))
    ports = {f"NEWSWEAVE_LOCAL_{name}_PORT": str(free_port()) for name in ("BOLT", "HTTP")}
    own = _inherited() | ports | {"NEWSWEAVE_HOME": str(home)}
    try:
        subprocess.run([program, "db", "start"], env=own, cwd=home, check=True, capture_output=True)
        yield server.start()
    finally:
        server.stop()


@contextmanager
def baseline(site: Throwaway, name: str, *arguments: str) -> Iterator[Throwaway]:
    """One of the servers of `benchmarks.load.baselines`, on this site's store."""
    port = free_port()
    command = [sys.executable, "-m", "benchmarks.load.baselines", name, str(port), *arguments]
    with subprocess.Popen(command, env=site.environment()) as server:
        try:
            wait(lambda: server.poll() is not None or psutil.Process(server.pid).net_connections())
            yield replace(site, port=port, pid=server.pid)
        finally:
            server.terminate()


def wait(condition: Callable[[], object], seconds: float = 3_600) -> None:
    start = time.monotonic()
    while not condition():
        if (waited := time.monotonic() - start) > seconds:
            raise TimeoutError(f"The server did not get there in {seconds:,} seconds.")
        time.sleep(min(0.1 + waited / 10, 1))


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])
