"""Newsweave's server with one of its shortcuts through the GraphQL libraries taken out."""

import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

import httpx

from api import direct
from api.executor import Executor
from benchmarks.load.operations import SERVER
from benchmarks.throwaway import Throwaway, free_port, wait
from cli.main import main

TAKING_OUT: dict[str, Callable[[], None]] = {
    "nothing": lambda: None,
    "the direct path": lambda: setattr(direct.Direct, "of", lambda _: None),
    "kept plans": lambda: setattr(direct, "Plan", lambda: None),
    "plain fields": lambda: delattr(Executor, "execute_field"),
    "shared results": lambda: delattr(Executor, "execute_operation"),
}


@contextmanager
def without(shortcut: str, site: Throwaway) -> Iterator[Throwaway]:
    """A second server on this site's store."""
    port = free_port()
    command = [sys.executable, "-m", __name__, shortcut, "serve", "--port", str(port)]
    with (
        httpx.Client(base_url=f"http://127.0.0.1:{port}", trust_env=False) as http,
        subprocess.Popen(
            command, env=site.environment() | SERVER, stdout=subprocess.DEVNULL
        ) as server,
    ):
        own = replace(site, http=http, port=port, pid=server.pid)
        try:
            wait(lambda: server.poll() is not None or own.is_ready())
            yield own
        finally:
            server.terminate()


if __name__ == "__main__":
    TAKING_OUT[sys.argv.pop(1)]()
    main()
