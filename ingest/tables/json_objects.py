"""Turns one JSON object into the cells of a row."""

from collections.abc import Iterator, Mapping

from core.submissions import BadRow
from ingest.tables.columns import LONGEST_HEADER, Field, header_key
from ingest.tables.json_stream import JsonObject
from ingest.tables.table import Row, tidy_row

_DEEPEST_KEY = 3


def members(value: object, prefix: str = "", depth: int = 1) -> Iterator[tuple[str, object]]:
    """An object's members. Those of an object within it have names like "author.name"."""
    if isinstance(value, JsonObject):
        for key, member in value.members:
            if isinstance(member, JsonObject) and depth < _DEEPEST_KEY:
                # Shorten the key, or a long one would be copied for every member under it.
                yield from members(member, f"{prefix}{key}."[:LONGEST_HEADER], depth + 1)
            else:
                yield prefix + key, member


def keys(value: object) -> list[str]:
    return [key for key, _ in members(value)]


def object_row(
    line: int, value: object, fields: Mapping[str, list[Field]], encoding: str
) -> Row | BadRow:
    """`fields` says which fields each key fills, by `header_key`."""
    if not isinstance(value, JsonObject):
        return BadRow(line, 'This is not a JSON object. Write each row as {"column": "value"}.')
    cells: dict[str, str] = {}
    for key, member in members(value):
        for field in fields.get(header_key(key), []):
            cell = _cell(member, field.joiner)
            if cell is None:
                return BadRow(line, f"The {field.name} is nested JSON. Make it a string.")
            if cell and cells.setdefault(field.name, cell) != cell:
                return BadRow(line, f"The {field.name} is given twice. Keep one.")
    return tidy_row(line, cells, encoding)


def _cell(value: object, joiner: str) -> str | None:
    if not isinstance(value, list):
        return _scalar(value)
    items = [_scalar(dict(members(item)).get("name", item)) for item in value]
    return None if None in items else joiner.join(filter(None, items))


def _scalar(value: object) -> str | None:
    if isinstance(value, bool):
        return str(value).lower()
    if value is None:
        return ""
    return value if isinstance(value, str) else None
