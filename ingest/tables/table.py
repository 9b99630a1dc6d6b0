"""The `Table` and row types that every file format is read into."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field

from core.submissions import BadRow
from ingest.text.decoding import UNDECODED, undecodable, unix_lines

MAX_ROW = 10_000_000
"""The most characters held for one row, so that memory does not grow with the file."""

TOO_LONG = f"The row has more than {MAX_ROW:,} characters. Shorten it."
CUT_OFF = "The gzip file is cut off here, and the rest is missing. Get a whole copy of it."


@dataclass(frozen=True, slots=True)
class TableOptions:
    columns: Mapping[str, str] = field(default_factory=dict)
    """Maps a field to its column's header. An empty header leaves the field out."""
    encoding: str | None = None
    sheet: str | None = None
    """A sheet of a workbook, or the key of a list in a JSON object."""


@dataclass(frozen=True, slots=True)
class Row:
    line: int
    cells: Mapping[str, str]
    """The trimmed cells by field name. Empty cells are left out."""


@dataclass(frozen=True, slots=True)
class Table:
    headers: Mapping[str, str]
    """For each field that the file has, its name there."""
    rows: Callable[[str], Iterator[Row | BadRow]]
    """Reads the file from its start, reporting progress under a step. One pass at a time."""


def tidy_row(line: int, cells: Mapping[str, str], encoding: str = "utf-8") -> Row | BadRow:
    for name, cell in cells.items():
        if UNDECODED in cell:
            return BadRow(line, f"The {name} has {undecodable(encoding)}")
    trimmed = {name: unix_lines(cell).strip() for name, cell in cells.items()}
    return Row(line, {name: cell for name, cell in trimmed.items() if cell})
