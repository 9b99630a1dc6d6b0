"""Going through every stored text of one kind."""

from collections.abc import AsyncIterator, Mapping

from core.progress import Progress
from graph.runtime import vectors
from graph.runtime.store import Store
from graph.runtime.vectors import Embedded
from workflows.runtime.row_batches import BATCH_ROWS


async def every(
    store: Store, label: Embedded, step: str, progress: Progress
) -> AsyncIterator[Mapping[str, tuple[str | None, str]]]:
    """The title and text of every node with this label, in batches."""
    total, done, after = await vectors.count(store, label), 0, ""
    while batch := await vectors.texts_after(store, label, after, BATCH_ROWS):
        progress(step, done, total)
        yield batch
        done, after = done + len(batch), max(batch)
