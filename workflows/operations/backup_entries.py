"""Parsing and validating the lines of a backup, since anyone can forge an unencrypted one."""

import json
from base64 import b64decode

from core.backups import Entry, HomeFile, Node, Origin, Relationship

_INTEGERS = range(-(2**63), 2**63)


def entry_of(line: bytes) -> Entry:
    """Parse an entry. Raises ValueError if it cannot be restored, before anything is changed."""
    match json.loads(line):
        case ["Origin", list(migrations), str(at)] if all(map(_is_migration, migrations)):
            return Origin(migrations, at)
        case ["Node", key, list(labels), properties] if _are_whole([key, *labels], properties):
            return Node(key, labels, properties)
        case ["Relationship", start, kind, end, held] if _are_whole([start, kind, end], held):
            return Relationship(start, kind, end, held)
        case ["HomeFile", str(path), str(content)]:
            b64decode(content, validate=True)
            return HomeFile(path, content)
    raise ValueError("not an entry")


def _is_migration(value: object) -> bool:
    match value:
        case [int(number), str()]:
            return number in _INTEGERS
    return False


def _are_whole(names: list[object], properties: object) -> bool:
    return (
        isinstance(properties, dict)
        and all(map(_is_name, [*names, *properties]))
        and all(map(_is_property, properties.values()))
    )


def _is_name(value: object) -> bool:
    return isinstance(value, str) and bool(value) and "\0" not in value and _is_item(value)


def _is_property(value: object) -> bool:
    """The shapes are those of `graph.operations.backup_properties.packed`."""
    match value:
        case list():
            return len(set(map(type, value))) <= 1 and all(map(_is_item, value))
        case {"time": str(kind), "list": bool(), "texts": list(texts), **rest} if not rest:
            return bool(texts) and all(map(_is_name, [kind, *texts]))
        case {"float32": str(text), **rest} if not rest:
            return len(b64decode(text, validate=True)) % 4 == 0
    return _is_item(value)


def _is_item(value: object) -> bool:
    """NaN and NUL pass: Neo4j can hold them, and a backup gives back all that it was given."""
    match value:
        case str():
            # Raises on a lone surrogate.
            value.encode()
            return True
        case int():
            return value in _INTEGERS
        case {"bytes": str(text), **rest} if not rest:
            b64decode(text, validate=True)
            return True
        case {"srid": int(), "point": list(at), **rest} if not rest:
            return len(at) in (2, 3) and all(isinstance(each, float) for each in at)
    return isinstance(value, float)
