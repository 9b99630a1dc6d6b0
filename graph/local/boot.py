"""Starting the local server and waiting until it answers, or finding out why it does not."""

import time
from dataclasses import replace
from pathlib import Path

from neo4j import GraphDatabase
from neo4j.exceptions import AuthError, DriverError, Neo4jError

from core.errors import Refusal, unavailable
from core.progress import Progress
from core.settings import Settings
from graph.local import log, process
from graph.local.config import USER, write_config, write_initial_password
from graph.local.first_start import finish_store, prepare_store
from graph.local.jars import fetch, server_jars
from graph.local.ports import USUAL_PORTS, choose_ports
from graph.local.state import State, read_state, write_state

STARTING = "Starting Neo4j"
_START_SECONDS = 600
_PORT_RETRIES = 2
_STATUS = "SHOW HOME DATABASE YIELD currentStatus, statusMessage"


def boot(folder: Path, settings: Settings, password: str, progress: Progress) -> State:
    library = fetch(server_jars(), settings.cache, progress)
    for _ in range(_PORT_RETRIES):
        state = _launch(folder, settings, password, library)
        try:
            return wait_until_ready(folder, state, password, progress)
        except Refusal:
            # A port is bound some seconds after it is chosen, and may have been taken by then.
            if not log.lost_a_port(folder):
                raise
    state = _launch(folder, settings, password, library)
    return wait_until_ready(folder, state, password, progress)


def _launch(folder: Path, settings: Settings, password: str, library: Path) -> State:
    last = read_state(folder)
    ports = choose_ports(settings, last.ports if last else USUAL_PORTS)
    prepare_store(folder)
    write_initial_password(folder, password)
    write_config(folder, settings, ports)
    return write_state(folder, State(process.launch(folder, library, settings.local_heap), ports))


def wait_until_ready(folder: Path, state: State, password: str, progress: Progress) -> State:
    # Watch the log rather than the port, where another home's server might answer.
    progress(STARTING)
    deadline = time.monotonic() + _START_SECONDS
    while not log.has_started(folder):
        time.sleep(0.05)
        if not process.find(folder, state.pid):
            raise _failure(folder, log.cause_of_failure(folder))
        if time.monotonic() > deadline:
            raise _failure(folder, f"it was not ready after {_START_SECONDS} seconds")
    finish_store(folder)
    if fault := _fault(state.ports.bolt_uri, password):
        raise _failure(folder, fault)
    return write_state(folder, replace(state, phase="ready"))


def _fault(uri: str, password: str) -> str | None:
    """Why the server is unusable, if it is. It reports a start even if the database failed."""
    try:
        with (
            GraphDatabase.driver(uri, auth=(USER, password)) as driver,
            driver.session(database="system") as session,
        ):
            status, message = session.run(_STATUS).single(strict=True)
    except AuthError:
        return (
            "its password is no longer the one in secrets/neo4j-password (see docs/operations.md)"
        )
    except (DriverError, Neo4jError) as error:
        return str(error)
    return None if status == "online" else f"its database is {status}: {message}"


def _failure(folder: Path, cause: str) -> Refusal:
    return unavailable(
        f"The local Neo4j did not start: {cause.rstrip('.')}. Mend that and run the command "
        f"again. There is more in {log.log_file(folder)} and in logs/debug.log beside it."
    )
