"""Converting the properties of nodes and relationships to JSON and back, without loss.

Times go as Neo4j's own text, since the driver does not tell the zone UTC from an offset of zero.
"""

from base64 import b64decode, b64encode
from typing import Any

import numpy as np
from neo4j.spatial import CartesianPoint, Point, WGS84Point

from core.errors import invalid
from graph.runtime.store import Row

_PARSERS = {
    "ZONED DATETIME": "datetime",
    "LOCAL DATETIME": "localdatetime",
    "DATE": "date",
    "ZONED TIME": "time",
    "LOCAL TIME": "localtime",
    "DURATION": "duration",
}
_TIMES = " | ".join([*_PARSERS, *(f"LIST<{kind}>" for kind in _PARSERS)])
_PARSE = " ".join(f"WHEN '{kind}' THEN {parser}(text)" for kind, parser in _PARSERS.items())
_VECTOR_SIZES = range(64, 4097)
_WGS84 = (4326, 4979)

READ = f"""[held IN [properties(x)] | [name IN keys(held) |
    CASE WHEN held[name] IS :: {_TIMES} AND held[name] <> []
    THEN [name, [each IN [] + held[name] | toString(each)],
          split(valueType(head([] + held[name])), ' NOT')[0], held[name] IS :: LIST<ANY>]
    ELSE [name, held[name]] END
]][0]"""
"""The properties of `x`, as `packed` reads them."""

WRITE = f"""
    SET x += row.plain
    FOREACH (given IN row.times |
        FOREACH (parsed IN [[text IN given.texts | CASE given.time {_PARSE} END]] |
            SET x[given.name] = CASE WHEN given.list THEN parsed ELSE parsed[0] END
        )
    )
"""
"""Gives `x` the properties in a `row` from `unpacked`, all but its vectors."""


def packed(read: list[list[Any]]) -> dict[str, Any]:
    """Convert to JSON. Types that JSON lacks become maps, which no real property can be."""
    return {
        name: {"time": time[0], "list": time[1], "texts": value} if time else _packed(name, value)
        for name, value, *time in read
    }


def unpacked(properties: Row) -> dict[str, Any]:
    row: dict[str, Any] = {"plain": {}, "times": [], "vectors": []}
    for name, value in properties.items():
        match value:
            case {"time": _}:
                row["times"].append({**value, "name": name})
            case {"float32": text}:
                row["vectors"].append([name, np.frombuffer(b64decode(text), "<f4").tolist()])
            case _:
                row["plain"][name] = _unpacked(value)
    return row


def _packed(name: str, value: object) -> object:
    match value:
        case str() | int() | float():
            return value
        case bytes() | bytearray():
            return {"bytes": b64encode(value).decode()}
        case Point():
            return {"srid": value.srid, "point": list(value)}
        case list():
            return _as_vector(value) or [_packed(name, each) for each in value]
    raise invalid(
        f"The property {name} has a type that Newsweave neither writes nor backs up. Remove it."
    )


def _as_vector(values: list[Any]) -> dict[str, str] | None:
    """Detect a vector: the driver widens its 32-bit floats, so narrowing them loses nothing."""
    if len(values) not in _VECTOR_SIZES or not isinstance(values[0], float):
        return None
    wide = np.array(values)
    with np.errstate(over="ignore"):
        narrow = wide.astype("<f4")
    if (narrow == wide).all() and np.isfinite(narrow).all() and narrow.any():
        return {"float32": b64encode(narrow.tobytes()).decode()}
    return None


def _unpacked(value: object) -> object:
    match value:
        case {"bytes": str(text)}:
            return b64decode(text)
        case {"srid": srid, "point": list(coordinates)}:
            return (WGS84Point if srid in _WGS84 else CartesianPoint)(coordinates)
        case list():
            return [_unpacked(each) for each in value]
    return value
