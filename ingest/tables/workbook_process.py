"""A program that turns a workbook on standard input into JSON lines, within a limit on memory.

The reader allots memory for the whole rectangle around a sheet's cells, and ends the process if it
cannot have it. Two cells far apart can ask for gigabytes, so it runs apart from the importer.
This file imports nothing of the project, so that it starts quickly.
"""

import json
import resource
import sys
from collections.abc import Iterator
from contextlib import suppress
from datetime import date, time

from python_calamine import (
    CalamineError,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)


def main(most_bytes: str, wanted: str) -> None:
    """`wanted` is "names", "visible", or a sheet's place among the names."""
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    # macOS has no such limit, and on Linux there may be a lower one already.
    with suppress(ValueError, OSError):
        resource.setrlimit(resource.RLIMIT_AS, (int(most_bytes), int(most_bytes)))
    try:
        with CalamineWorkbook.from_filelike(sys.stdin.buffer) as book:
            for record in _records(book, wanted):
                print(json.dumps(record))
    except PasswordError:
        print(json.dumps(["password"]))
    except CalamineError as error:
        print(json.dumps(["error", str(error)]))


def _records(book: CalamineWorkbook, wanted: str) -> Iterator[list[object]]:
    sheets = [each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
    for place, sheet in enumerate(sheets):
        is_shown = wanted == "visible" and sheet.visible == SheetVisibleEnum.Visible
        if wanted == "names":
            yield ["sheet", sheet.name]
        elif is_shown or wanted == str(place):
            yield ["sheet", sheet.name]
            yield from _rows(book, sheet.name)


def _rows(book: CalamineWorkbook, name: str) -> Iterator[list[object]]:
    sheet = book.get_sheet_by_name(name)
    for line, values in enumerate(() if sheet.start is None else sheet.iter_rows(), 1):
        if values.count("") < len(values):
            yield ["row", line, [_cell(value) for value in values]]


def _cell(value: object) -> str:
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return str(value)


if __name__ == "__main__":
    main(*sys.argv[1:])
