"""The records in a backup. Their fields are its format: a change needs a new format number."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, slots=True)
class Origin:
    migrations: list[list[Any]]
    """The number and checksum of each migration that the store had."""
    taken_at: str


@dataclass(frozen=True, slots=True)
class Node:
    key: str
    labels: list[str]
    properties: dict[str, Any]
    """As `graph.operations.backup_properties` packs them."""


@dataclass(frozen=True, slots=True)
class Relationship:
    start: str
    type: str
    end: str
    properties: dict[str, Any]


@dataclass(frozen=True, slots=True)
class HomeFile:
    path: str
    content: str
    """In base 64."""


Entry = Origin | Node | Relationship | HomeFile
