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

from core.connection import Connection
from core.settings import Settings
from graph.local.server import connected

COMMAND = str(Path(sys.executable).with_name("newsweave"))
_PATIENCE = 3_600


@dataclass(frozen=True, slots=True)
class Throwaway:
    home: Path
    connection: Connection
    http: httpx.Client
    port: int
    pid: int = 0
    """Of the server."""

    def environment(self) -> dict[str, str]:
        inherited = {
            name: value
            for name, value in os.environ.items()
            if not name.startswith("NEWSWEAVE_") or name == "NEWSWEAVE_CACHE"
        }
        return inherited | {
            "NEWSWEAVE_HOME": str(self.home),
            "NEWSWEAVE_NEO4J_URI": self.connection.uri,
            "NEWSWEAVE_NEO4J_PASSWORD": self.connection.password,
            "NEWSWEAVE_RATE_LIMITS": "off",
            # The public data has real links, which must never be requested.
            "NEWSWEAVE_LINKS_FETCHED": "0",
        }

    def command(self, *arguments: str, **environment: str) -> "subprocess.Popen[bytes]":
        return subprocess.Popen(
            [COMMAND, *arguments],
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
        waiting = """
            MATCH (j:Job) WHERE j.dueAt IS NOT NULL AND NOT j.kind STARTS WITH 'poll'
            RETURN j.id LIMIT 1
        """
        with neo4j.GraphDatabase.driver(
            self.connection.uri, auth=auth, notifications_min_severity="OFF"
        ) as driver:
            wait(lambda: not driver.execute_query(waiting).records)

    def is_ready(self) -> bool:
        with suppress(httpx.TransportError):
            return self.http.get("/readyz").is_success
        return False


def own_settings(home: Path) -> Settings:
    return Settings(
        _env_file=None,
        home=home,
        neo4j_uri=None,
        local_bolt_port=free_port(),
        local_http_port=free_port(),
    )


@contextmanager
def throwaway(home: Path | None = None, **environment: str) -> Iterator[Throwaway]:
    """A `home` that is given is kept."""
    with ExitStack() as stack:
        home, port = home or Path(stack.enter_context(TemporaryDirectory())), free_port()
        connection = stack.enter_context(connected(own_settings(home)))
        http = httpx.Client(base_url=f"http://127.0.0.1:{port}", timeout=120, trust_env=False)
        site = Throwaway(home, connection, stack.enter_context(http), port)
        server = stack.enter_context(site.command("serve", "--port", str(port), **environment))
        stack.callback(server.terminate)
        wait(lambda: server.poll() is not None or site.is_ready())
        yield replace(site, pid=server.pid)


def wait(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + _PATIENCE
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError("The server did not get there in an hour.")
        time.sleep(1)


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])
