"""JSON and JSON Lines as a table, whose columns are the keys that any of its objects has."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from core.errors import invalid
from core.submissions import BadRow
from ingest.tables.columns import Columns, Field, header_key
from ingest.tables.files import TextFile
from ingest.tables.json_objects import keys, object_row
from ingest.tables.json_shapes import MAX_KEYS, Values, find_values
from ingest.tables.json_stream import JsonObject
from ingest.tables.table import Row, Table


@dataclass(frozen=True, slots=True)
class _Layout:
    values: Values
    fields: Mapping[str, list[Field]]
    encoding: str

    def rows(self, step: str) -> Iterator[Row | BadRow]:
        for found in self.values(step):
            if isinstance(found, BadRow):
                yield found
            elif found.value not in (None, JsonObject([])):
                yield object_row(found.line, found.value, self.fields, self.encoding)


def json_table(text: TextFile, columns: Columns, wanted: str | None) -> Table:
    values = find_values(text, columns, wanted)
    names = _all_keys(values)
    headers = {name: names[at] for name, at in columns.places(names).items()}
    fields: dict[str, list[Field]] = {}
    for name, header in headers.items():
        fields.setdefault(header_key(header), []).append(columns.fields[name])
    return Table(headers, _Layout(values, fields, text.encoding).rows)


def _all_keys(values: Values) -> list[str]:
    names: dict[str, str] = {}
    broken = None
    for found in values("Finding the columns"):
        if isinstance(found, BadRow):
            broken = broken or found
        elif len(names) < MAX_KEYS:
            for key in keys(found.value):
                names.setdefault(header_key(key), key)
    if not names and broken:
        raise invalid(f"Line {broken.line}: {broken.problem}")
    if not names:
        raise invalid('The JSON holds no objects. Write each row as {"column": "value"}.')
    return list(names.values())
