"""Spreadsheets: xlsx, xls and ods. A sheet is held in memory while it is read."""

import io
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date, time
from itertools import islice

from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from core.errors import invalid
from core.submissions import BadRow
from ingest.tables.columns import Columns
from ingest.tables.files import InputFile
from ingest.tables.headers import SEARCHED_LINES, GridRow, find_header, likely_header
from ingest.tables.sheets import choose_sheet
from ingest.tables.table import Row, Table, tidy_row

SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


@dataclass(frozen=True, slots=True)
class _Layout:
    file: InputFile
    sheet: CalamineSheet
    header: GridRow
    places: Mapping[str, int]

    def rows(self, step: str) -> Iterator[Row | BadRow]:
        for row in islice(_grid(self.sheet), self.header.line, None):
            self.file.report(step, row.line / (self.sheet.total_height + 1))
            if row.filled and not row.repeats(self.header):
                yield tidy_row(row.line, {name: row.cells[at] for name, at in self.places.items()})


def workbook_table(file: InputFile, columns: Columns, wanted: str | None) -> Table:
    sheets = _load(file, wanted)
    tops = {name: list(islice(_grid(sheet), SEARCHED_LINES)) for name, sheet in sheets.items()}
    headers = {name: found for name, top in tops.items() if (found := find_header(top, columns))}
    if not headers:
        longest: list[GridRow] = max(tops.values(), key=len, default=[])
        raise columns.refusal(likely_header(longest))
    name = choose_sheet(list(headers), None, "sheet")
    header = headers[name]
    places = columns.places(header.cells)
    layout = _Layout(file, sheets[name], header, places)
    return Table({name: header.cells[at].strip() for name, at in places.items()}, layout.rows)


def _load(file: InputFile, wanted: str | None) -> dict[str, CalamineSheet]:
    try:
        with CalamineWorkbook.from_filelike(io.BytesIO(b"".join(file.chunks()))) as book:
            sheets = [each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
            names = [each.name for each in sheets if each.visible == SheetVisibleEnum.Visible]
            if wanted:
                names = [choose_sheet([each.name for each in sheets], wanted, "sheet")]
            return {name: book.get_sheet_by_name(name) for name in names}
    except PasswordError:
        raise invalid("The workbook has a password. Save a copy without one.") from None
    except CalamineError as error:
        raise invalid(
            f"The file cannot be read as a workbook ({error}). "
            "If it is a zip archive, unpack it. If not, save the table as CSV."
        ) from None


def _grid(sheet: CalamineSheet) -> Iterator[GridRow]:
    if sheet.start is not None:
        for line, values in enumerate(sheet.iter_rows(), 1):
            yield GridRow(line, [_cell(value) for value in values])


def _cell(value: object) -> str:
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return str(value)
