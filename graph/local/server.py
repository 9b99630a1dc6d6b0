"""A home's own Neo4j server, shared by the commands that run at the same time."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from filelock import FileLock

from core.connection import Connection
from core.errors import invalid, unavailable
from core.progress import Progress, silent
from core.secrets import stored_secret
from core.settings import Settings
from core.termination import unwinding_on_termination
from graph.local import process
from graph.local.boot import STARTING, boot, wait_until_ready
from graph.local.config import USER
from graph.local.leases import is_leased, lease
from graph.local.state import State, read_state, write_state

_SECRET = "neo4j-password"


@contextmanager
def connected(settings: Settings, progress: Progress = silent) -> Iterator[Connection]:
    """The outside server if one is set; otherwise the local one, up for as long as this lasts."""
    if settings.neo4j_uri:
        yield _outside(settings.neo4j_uri, settings)
    else:
        with LocalServer(settings).in_use(progress) as connection:
            yield connection


def _outside(uri: str, settings: Settings) -> Connection:
    if settings.neo4j_password is None:
        raise invalid(
            "NEWSWEAVE_NEO4J_URI is set but NEWSWEAVE_NEO4J_PASSWORD is not. Set the password "
            "too, or unset the URI to use the local server."
        )
    password = settings.neo4j_password.get_secret_value()
    return Connection(uri, settings.neo4j_user, password, settings.neo4j_database)


class LocalServer:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        # Resolved, because the path is how its process is recognised.
        self._folder = settings.home.resolve() / "neo4j"
        self._leases = self._folder / "leases.lock"

    @property
    def pid(self) -> int | None:
        state = self._running()
        return state.pid if state else None

    @property
    def password_file(self) -> Path:
        return self._settings.home / "secrets" / _SECRET

    def status(self) -> Connection | None:
        state = self._running()
        return self._connection(state) if state and state.phase == "ready" else None

    def start(self, progress: Progress = silent) -> Connection:
        """Start it if need be, and keep it up until `stop`."""
        with self.in_use(progress, keep=True) as connection:
            return connection

    def stop(self) -> bool:
        """Stop it, whoever is using it. Returns whether it was running."""
        if not self._running():
            return False
        with self._control():
            if state := self._running():
                self._end(state)
        return True

    def erase(self) -> None:
        """Stop it and delete its graph. It keeps its password and its ports."""
        self.stop()
        shutil.rmtree(self._folder / "data", ignore_errors=True)

    @contextmanager
    def in_use(self, progress: Progress = silent, *, keep: bool = False) -> Iterator[Connection]:
        with _explaining_file_errors():
            self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            self._leases.touch()
        with unwinding_on_termination():
            try:
                with lease(self._leases):
                    yield self._attach(progress, keep)
            finally:
                self._stop_if_unused()

    def _attach(self, progress: Progress, keep: bool) -> Connection:
        if self.pid and not self.status():
            progress(STARTING)
        with _explaining_file_errors(), self._control():
            state = self._ready(progress)
            if keep:
                write_state(self._folder, replace(state, kept=True))
            return self._connection(state)

    def _ready(self, progress: Progress) -> State:
        # Under the lock, a start or a stop is half done only if its command was killed.
        state = self._running()
        if state and state.phase == "ready":
            return state
        if state and state.phase == "starting":
            return wait_until_ready(self._folder, state, self._password(), progress)
        if state:
            self._end(state)
        return boot(self._folder, self._settings, self._password(), progress)

    def _stop_if_unused(self) -> None:
        # Also checked before taking the lock, to avoid waiting for another command's start.
        if not self._running() or is_leased(self._leases):
            return
        with self._control():
            state = self._running()
            if state and not state.kept and not is_leased(self._leases):
                self._end(state)

    def _end(self, state: State) -> None:
        write_state(self._folder, replace(state, phase="stopping"))
        if server := process.find(self._folder, state.pid):
            process.end(server)

    def _running(self) -> State | None:
        state = read_state(self._folder)
        return state if state and process.find(self._folder, state.pid) else None

    def _control(self) -> FileLock:
        """Held by whoever starts or stops the server, or writes its state."""
        return FileLock(self._folder / "control.lock")

    def _password(self) -> str:
        return stored_secret(self._settings.home, _SECRET)

    def _connection(self, state: State) -> Connection:
        return Connection(
            uri=state.ports.bolt_uri,
            user=USER,
            password=self._password(),
            browser_url=state.ports.browser_url,
        )


@contextmanager
def _explaining_file_errors() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise unavailable(
            f"The local Neo4j could not be set up: {error}. NEWSWEAVE_HOME and NEWSWEAVE_CACHE "
            "must be folders that you can write to."
        ) from error
