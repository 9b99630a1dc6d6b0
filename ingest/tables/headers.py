"""Finding the header of a grid, below whatever title and notes stand above it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ingest.tables.columns import Columns, header_key

SEARCHED_LINES = 100


@dataclass(frozen=True, slots=True)
class GridRow:
    line: int
    cells: Sequence[str]

    @property
    def filled(self) -> int:
        return sum(1 for cell in self.cells if cell.strip())

    def repeats(self, header: "GridRow") -> bool:
        """Whether a row repeats the header, as happens in files that were joined end to end."""
        return len(self.cells) == len(header.cells) and all(
            abs(len(cell) - len(name)) < 20 and header_key(cell) == header_key(name)
            for cell, name in zip(self.cells, header.cells, strict=True)
        )


def find_header(rows: Iterable[GridRow], columns: Columns) -> GridRow | None:
    """The first of the rows that name the most fields."""
    scored = [(columns.score(row.cells), row) for row in rows if row.filled]
    best = max((score for score, _ in scored), default=0)
    for at, (score, row) in enumerate(scored):
        # A one-word title, such as "News", can be a column's name too.
        is_title = row.filled == 1 and any(later for later, _ in scored[at + 1 : at + 2])
        if score and score == best and not is_title:
            return row
    return None


def likely_header(rows: Iterable[GridRow]) -> Sequence[str]:
    """Guess the header for an error message: the first row with several cells, split the widest."""
    filled = [row for row in rows if row.filled]
    row = min(filled, key=lambda row: (row.filled < 2, row.line, -row.filled), default=None)
    return row.cells if row else []
