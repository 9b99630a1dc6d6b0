"""Reads CSV and similar files, delimited by commas, semicolons, tabs or bars."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from core.submissions import BadRow
from ingest.tables.columns import Columns
from ingest.tables.files import TextFile
from ingest.tables.headers import SEARCHED_LINES, GridRow, find_header, likely_header
from ingest.tables.quoting import split_rows
from ingest.tables.table import Row, Table, tidy_row

_DELIMITERS = ",;\t|"
_NO_DELIMITER = "\ufdd1"
_SEARCHED_WIDTH = 100_000


@dataclass(frozen=True, slots=True)
class _Layout:
    text: TextFile
    delimiter: str
    header: GridRow
    places: Mapping[str, int]

    def rows(self, step: str) -> Iterator[Row | BadRow]:
        lines = islice(self.text.lines(step), self.header.line - 1, None)
        after_bad_row = False
        for row in islice(split_rows(lines, self.delimiter, self.header.line), 1, None):
            if isinstance(row, BadRow):
                after_bad_row = True
                yield row
            elif row.filled and not row.repeats(self.header):
                misfit = self._misfit(row, after_bad_row)
                after_bad_row = misfit is not None
                yield misfit or self._named(row)

    def _misfit(self, row: GridRow, after_bad_row: bool) -> BadRow | None:
        """Report a row of the wrong width. Some programs omit empty cells at the end, so a short
        row usually passes, but not after a bad row, of which it may be a fragment."""
        width = len(self.header.cells)
        fewest = max(self.places.values()) + 1 if after_bad_row else 0
        too_few = len(row.cells) < max(fewest, min(2, width))
        if not too_few and not any(cell.strip() for cell in row.cells[width:]):
            return None
        return BadRow(
            row.line,
            f"The header has {width} cells and this row has {len(row.cells)}. Put quotes around "
            f"a cell that holds {self.delimiter!r} or a line break, or delete the line if it is "
            "a note.",
        )

    def _named(self, row: GridRow) -> Row | BadRow:
        cells = {name: row.cells[at] for name, at in self.places.items() if at < len(row.cells)}
        return tidy_row(row.line, cells, self.text.encoding)


def delimited_table(text: TextFile, columns: Columns) -> Table:
    delimiter, header = _find_layout(_first_lines(text), columns)
    places = columns.places(header.cells)
    layout = _Layout(text, delimiter if len(header.cells) > 1 else _NO_DELIMITER, header, places)
    return Table({name: header.cells[at].strip() for name, at in places.items()}, layout.rows)


def _first_lines(text: TextFile) -> list[str]:
    lines: list[str] = []
    with suppress(EOFError):
        for line in islice(text.lines(), SEARCHED_LINES):
            lines.append(line[:_SEARCHED_WIDTH])
    return lines


def _find_layout(lines: list[str], columns: Columns) -> tuple[str, GridRow]:
    """Choose the delimiter that gives a readable header, however many commas the texts hold."""
    grids = {
        delimiter: [row for row in split_rows(lines, delimiter, 1) if isinstance(row, GridRow)]
        for delimiter in _DELIMITERS
    }
    found = [
        (delimiter, header)
        for delimiter, rows in grids.items()
        if (header := find_header(rows, columns))
    ]
    if not found:
        raise columns.refusal(likely_header(row for rows in grids.values() for row in rows))
    return max(found, key=lambda pair: _merit(pair[1], columns))


def _merit(header: GridRow, columns: Columns) -> tuple[int, bool, int, int]:
    return columns.score(header.cells), len(header.cells) > 1, -header.line, len(header.cells)
