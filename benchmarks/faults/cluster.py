"""Two API processes and a worker on one Neo4j, each of which can be killed and started again."""

import subprocess
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import httpx
import psutil

from benchmarks.throwaway import COMMAND, environment_for, free_port, wait
from core.settings import Settings
from graph.local.server import LocalServer

NEO4J, WORKER, APIS = "Neo4j", "worker", ("first API", "second API")
_PATIENCE = 180


class Cluster:
    def __init__(self, settings: Settings, folder: Path) -> None:
        """`settings` name the local Neo4j. The other processes have `folder` as their home."""
        self.folder, self.log = folder, folder / "log"
        self.ports = {name: free_port() for name in APIS}
        self._neo4j = LocalServer(settings)
        self.connection = self._neo4j.start()
        self._running: dict[str, subprocess.Popen[bytes]] = {}
        self._environment = environment_for(folder, self.connection) | {
            "NEWSWEAVE_FETCH_ALLOWED_HOSTS": "127.0.0.1",
            "NEWSWEAVE_FEED_MINUTES": "0.05",
            "NEWSWEAVE_LOG_LEVEL": "warning",
        }

    @contextmanager
    def running(self) -> Iterator[None]:
        try:
            for name in (*APIS, WORKER):
                self._start(name)
            wait(self._is_ready, _PATIENCE)
            yield
        finally:
            for process in self._running.values():
                process.kill()
                process.wait()

    def kill(self, name: str) -> None:
        """With SIGKILL. Returns when the process is back and both API processes answer."""
        if name == NEO4J:
            psutil.Process(self._neo4j.pid).kill()
            wait(lambda: self._neo4j.pid is None, _PATIENCE)
            self._neo4j.start()
        else:
            self._running[name].kill()
            self._running[name].wait()
            self._start(name)
        wait(self._is_ready, _PATIENCE)

    def command(self, *arguments: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run(
            [COMMAND, *arguments],
            env=self._environment,
            cwd=self.folder,
            capture_output=True,
            text=True,
        )

    def _start(self, name: str) -> None:
        arguments = ["worker"] if name == WORKER else ["serve", "--port", str(self.ports[name])]
        # One API process runs jobs too, so that two workers compete for them.
        own = {"NEWSWEAVE_WORKER": "off"} if name == APIS[0] else {}
        with self.log.open("ab") as log, (self.folder / name).open("wb") as said:
            self._running[name] = subprocess.Popen(
                [COMMAND, *arguments],
                env=self._environment | own,
                cwd=self.folder,
                stdout=said,
                stderr=log,
            )

    def _is_ready(self) -> bool:
        if ended := [name for name, each in self._running.items() if each.poll() is not None]:
            raise RuntimeError(f"The {ended[0]} ended by itself: {self.log.read_text()[-2000:]}")
        with suppress(httpx.TransportError):
            urls = (f"http://127.0.0.1:{port}/readyz" for port in self.ports.values())
            is_working = "is ready" in (self.folder / WORKER).read_text()
            return is_working and all(httpx.get(url, trust_env=False).is_success for url in urls)
        return False
