"""The saved state of a home's local server. It is kept after a stop, to remember the ports."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from pydantic import TypeAdapter, ValidationError

from graph.local.ports import Ports


@dataclass(frozen=True, slots=True)
class State:
    pid: int
    ports: Ports
    phase: Literal["starting", "ready", "stopping"] = "starting"
    kept: bool = False
    """Whether it stays up when no command uses it."""


_JSON = TypeAdapter(State)


def read_state(folder: Path) -> State | None:
    try:
        return _JSON.validate_json((folder / "state.json").read_bytes())
    except (FileNotFoundError, NotADirectoryError, ValidationError):
        return None


def write_state(folder: Path, state: State) -> State:
    draft = folder / "state.draft"
    draft.write_bytes(_JSON.dump_json(state))
    draft.replace(folder / "state.json")
    return state
