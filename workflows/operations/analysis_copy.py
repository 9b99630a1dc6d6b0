"""A copy of the graph for analysts, without secrets and without what is private."""

import tomllib
from dataclasses import replace
from importlib.resources import files
from typing import IO

from core.backups import Entry, Node, Relationship
from core.settings import Settings
from graph.operations.backup import dump
from graph.runtime.store import Store
from workflows.operations.backup_file import BackupWriter

_SHOWN = tomllib.loads(files(__package__).joinpath("analysis_copy.toml").read_text("utf-8"))
NODES, RELATIONSHIPS = (
    {name: frozenset(own.split()) for name, own in _SHOWN[part].items()}
    for part in ("nodes", "relationships")
)


def analysis_settings(settings: Settings) -> Settings:
    """A home and a local Neo4j of its own, with another password."""
    own = dict.fromkeys(("neo4j_uri", "local_bolt_port", "local_http_port"))
    return settings.model_copy(update=own | {"home": settings.home / "analysis"})


async def write_public_part(store: Store, target: IO[bytes]) -> None:
    """Write it in the form of a backup."""
    writer = BackupWriter(target, None)

    def keep(entry: Entry) -> None:
        if public := _public(entry):
            writer.add(public)

    await dump(store, keep)
    writer.finish()


def _public(entry: Entry) -> Entry | None:
    """A relationship whose end is left out finds no end when it is restored."""
    match entry:
        case Node() if "Comment" in entry.labels and entry.properties["state"] != "VISIBLE":
            return None
        case Node():
            shown = next((NODES[label] for label in entry.labels if label in NODES), None)
        case Relationship():
            shown = RELATIONSHIPS.get(entry.type)
        case _:
            return entry
    if shown is None:
        return None
    return replace(entry, properties={k: v for k, v in entry.properties.items() if k in shown})
