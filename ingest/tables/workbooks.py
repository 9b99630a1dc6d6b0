"""Spreadsheets: xlsx, xls and ods. A sheet is held in memory while it is read."""

import json
import subprocess
import sys
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryFile

from core.errors import invalid
from core.submissions import BadRow
from core.text import storable
from ingest.tables.columns import Columns
from ingest.tables.files import InputFile
from ingest.tables.headers import SEARCHED_LINES, GridRow, find_header, likely_header
from ingest.tables.sheets import choose_sheet
from ingest.tables.table import Row, Table, tidy_row

SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")

_PROGRAM = Path(__file__).with_name("workbook_process.py")
_LEAST_MEMORY = 512_000_000
_MEMORY_PER_BYTE = 200
_LONGEST_CAUSE = 200
_SHRINK = "Delete any cell far outside the table, or save the table as CSV."

Sheets = dict[str, list[GridRow]]
"""The rows that are not empty, by the name of their sheet."""


@dataclass(frozen=True, slots=True)
class _Layout:
    file: InputFile
    sheet: list[GridRow]
    header: GridRow
    places: Mapping[str, int]

    def rows(self, step: str) -> Iterator[Row | BadRow]:
        for row in self.sheet:
            self.file.report(step, row.line / self.sheet[-1].line)
            if row.line > self.header.line and row.filled and not row.repeats(self.header):
                yield tidy_row(row.line, {name: row.cells[at] for name, at in self.places.items()})


def workbook_table(file: InputFile, columns: Columns, wanted: str | None) -> Table:
    sheets = _load(file, _place(file, wanted) if wanted else "visible")
    tops = {
        name: [row for row in sheet if row.line <= SEARCHED_LINES] for name, sheet in sheets.items()
    }
    headers = {name: found for name, top in tops.items() if (found := find_header(top, columns))}
    if not headers:
        longest: list[GridRow] = max(tops.values(), key=len, default=[])
        raise columns.refusal(likely_header(longest))
    name = choose_sheet(list(headers), None, "sheet")
    header = headers[name]
    places = columns.places(header.cells)
    layout = _Layout(file, sheets[name], header, places)
    return Table({name: header.cells[at].strip() for name, at in places.items()}, layout.rows)


def _place(file: InputFile, wanted: str) -> str:
    names = list(_load(file, "names"))
    return str(names.index(choose_sheet(names, wanted, "sheet")))


def _load(file: InputFile, wanted: str) -> Sheets:
    memory = _LEAST_MEMORY + _MEMORY_PER_BYTE * file.size
    # -P stops files in the program's folder from shadowing modules of the same name.
    command = [sys.executable, "-P", str(_PROGRAM), str(memory), wanted]
    with TemporaryFile() as book, TemporaryFile() as records:
        book.writelines(file.chunks())
        book.seek(0)
        ended = subprocess.run(command, stdin=book, stdout=records, stderr=subprocess.DEVNULL)
        if ended.returncode:
            raise invalid(
                f"The workbook is damaged, or needs more than {memory // 1_000_000:,} MB of "
                f"memory. {_SHRINK}"
            )
        records.seek(0)
        return _sheets(records)


def _sheets(records: Iterable[bytes]) -> Sheets:
    sheets: Sheets = {}
    rows: list[GridRow] = []
    for record in map(json.loads, records):
        match record:
            case ["sheet", name]:
                sheets[name] = rows = []
            case ["row", line, cells]:
                rows.append(GridRow(line, cells))
            case ["password"]:
                raise invalid("The workbook has a password. Save a copy without one.")
            case ["error", cause] if cause.startswith("Cell limit exceeded"):
                raise invalid(f"A sheet of the workbook spans too many cells. {_SHRINK}")
            case ["error", cause]:
                raise invalid(
                    f"The file cannot be read as a workbook ({storable(cause[:_LONGEST_CAUSE])}). "
                    "If it is a zip archive, unpack it. If not, save the table as CSV."
                )
    return sheets
