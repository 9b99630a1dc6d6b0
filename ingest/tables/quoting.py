"""Splits lines into cells, in such a way that a broken quote spoils only its own row."""

import csv
import re
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import chain

from core.submissions import BadRow
from ingest.tables.headers import GridRow
from ingest.tables.table import CUT_OFF, MAX_ROW, TOO_LONG

_BROKEN_QUOTE = (
    "A quote is not closed where its cell ends. "
    'Close it, and write a quote inside a quoted cell as "".'
)
_REREADS = 8

csv.field_size_limit(max(csv.field_size_limit(), MAX_ROW))


class _Lines:
    """Lines that can be read again from the start of the current row."""

    def __init__(self, lines: Iterable[str], first: int) -> None:
        self._fresh = iter(lines)
        self._held: deque[str] = deque()
        self._credit = 0
        self.number = first
        self.taken = 0

    def peek(self) -> str | None:
        return self._held[0] if self._held or self._fetch() is not None else None

    def attempt(self) -> Iterator[str]:
        """The lines from the start of the row. Raises csv.Error once they are too many."""
        self.taken = size = 0
        for line in chain(self._held, iter(self._fetch, None)):
            self.taken += 1
            self._credit -= len(line)
            if (size := size + len(line)) > MAX_ROW:
                raise csv.Error(TOO_LONG)
            yield line

    def drop(self, count: int) -> None:
        self.number += count
        for _ in range(count):
            self._held.popleft()

    @property
    def exhausted(self) -> bool:
        """Whether lines have been reread so often that going on would take quadratic time."""
        return self._credit < -MAX_ROW // 10

    def _fetch(self) -> str | None:
        line = next(self._fresh, None)
        if line is not None:
            self._held.append(line)
            self._credit += _REREADS * len(line)
        return line


def split_rows(lines: Iterable[str], delimiter: str, first: int) -> Iterator[GridRow | BadRow]:
    """The rows in these lines, of which the first has the number `first`."""
    source = _Lines(lines, first)
    try:
        while (line := source.peek()) is not None:
            yield _next_row(source, line, delimiter)
    except EOFError:
        yield BadRow(source.number, CUT_OFF, ends_the_file=True)


def _next_row(source: _Lines, line: str, delimiter: str) -> GridRow | BadRow:
    start = source.number
    cells = _strict(source.attempt(), delimiter)
    if cells is None:
        cells = _strict(_unpadded(source.attempt(), delimiter), delimiter)
    if cells is not None:
        source.drop(source.taken)
        return GridRow(start, cells)
    if source.exhausted and source.taken > 1:
        source.drop(source.taken)
        return BadRow(start, f"{_BROKEN_QUOTE} Nothing was read up to line {source.number - 1}.")
    source.drop(1)
    if len(line) > MAX_ROW:
        return BadRow(start, TOO_LONG)
    cells = _never_quoted(line, delimiter)
    return GridRow(start, cells) if cells else BadRow(start, _BROKEN_QUOTE)


def _strict(lines: Iterator[str], delimiter: str) -> list[str] | None:
    try:
        return next(csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        return None


def _unpadded(lines: Iterator[str], delimiter: str) -> Iterator[str]:
    """Remove the spaces that line up columns after a closing quote."""
    padding = re.compile(f'"[ \xa0]++(?={re.escape(delimiter)}|$)')
    return (padding.sub('"', line) for line in lines)


def _never_quoted(line: str, delimiter: str) -> list[str] | None:
    """Cells typed without quoting, one of which opens with a quotation: `"No," she said`."""
    cells = [cell.strip() for cell in line.split(delimiter)]
    for cell in cells:
        if cell.startswith('"') and (cell.endswith('"') or cell.count('"') % 2):
            return None
    return cells
