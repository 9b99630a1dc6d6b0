"""Going through many rows a batch at a time."""

from collections.abc import AsyncIterator, Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

from core.progress import Progress
from core.submissions import BadRow
from graph.runtime import vectors
from graph.runtime.store import Store
from graph.runtime.vectors import Embedded

T = TypeVar("T")

# Small enough that a running server's writes never wait long for their turn.
BATCH_ROWS = 32
_BATCH_CHARACTERS = 1_000_000


@dataclass(slots=True)
class ImportReport:
    on_bad_row: Callable[[BadRow], None]
    new: int = 0
    known: int = 0
    bad: int = 0
    remark: str = ""
    """What else the operator should know, as a sentence."""

    def reject(self, row: BadRow) -> None:
        self.bad += 1
        self.on_bad_row(row)


def batches(
    rows: Iterable[T | BadRow],
    report: ImportReport,
    characters: Callable[[T], int] = lambda _: 0,
    most: int = BATCH_ROWS,
) -> Iterator[list[T]]:
    batch: list[T] = []
    size = 0
    for row in rows:
        if isinstance(row, BadRow):
            report.reject(row)
            continue
        batch.append(row)
        size += characters(row)
        if len(batch) == most or size > _BATCH_CHARACTERS:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def in_parts(items: Sequence[T]) -> Iterator[Sequence[T]]:
    return (items[start : start + BATCH_ROWS] for start in range(0, len(items), BATCH_ROWS))


async def every(
    store: Store, label: Embedded, step: str, progress: Progress
) -> AsyncIterator[Mapping[str, tuple[str | None, str]]]:
    """The title and text of every node with this label, in batches."""
    total, done, after = await vectors.count(store, label), 0, ""
    while batch := await vectors.texts_after(store, label, after, BATCH_ROWS):
        progress(step, done, total)
        yield batch
        done, after = done + len(batch), max(batch)
