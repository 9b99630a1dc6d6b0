"""From nothing to a server that answers, or to the reason why it does not."""

import time
from dataclasses import replace
from pathlib import Path

from core.errors import Refusal, unavailable
from core.progress import Progress
from core.settings import Settings
from graph.local import log, process
from graph.local.config import write_config, write_initial_password
from graph.local.jars import fetch, server_jars
from graph.local.ports import USUAL_PORTS, choose_ports
from graph.local.state import State, read_state, write_state

STARTING = "Starting Neo4j"
_START_SECONDS = 600
_PORT_RETRIES = 2


def boot(folder: Path, settings: Settings, password: str, progress: Progress) -> State:
    library = fetch(server_jars(), settings.cache, progress)
    write_initial_password(folder, password)
    for _ in range(_PORT_RETRIES):
        state = _launch(folder, settings, library)
        try:
            return wait_until_ready(folder, state, progress)
        except Refusal:
            # A port that was free when chosen is bound only seconds later, and may be gone.
            if not log.lost_a_port(folder):
                raise
    return wait_until_ready(folder, _launch(folder, settings, library), progress)


def _launch(folder: Path, settings: Settings, library: Path) -> State:
    last = read_state(folder)
    ports = choose_ports(settings, last.ports if last else USUAL_PORTS)
    write_config(folder, settings, ports)
    return write_state(folder, State(process.launch(folder, library, settings.local_heap), ports))


def wait_until_ready(folder: Path, state: State, progress: Progress) -> State:
    # The log is asked and not the port, where another home's server might be the one to answer.
    progress(STARTING)
    deadline = time.monotonic() + _START_SECONDS
    while not log.has_started(folder):
        time.sleep(0.05)
        if not process.find(folder, state.pid):
            raise _failure(folder, log.cause_of_failure(folder))
        if time.monotonic() > deadline:
            raise _failure(folder, f"it was not ready after {_START_SECONDS} seconds")
    return write_state(folder, replace(state, phase="ready"))


def _failure(folder: Path, cause: str) -> Refusal:
    return unavailable(
        f"The local Neo4j did not start: {cause}. Mend that and run the command again; "
        f"the whole log is {log.log_file(folder)}."
    )
