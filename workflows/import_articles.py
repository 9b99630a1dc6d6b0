"""Importing a file of articles."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from uuid import uuid4

from core.articles import article_id
from core.clock import now
from core.submissions import ArticleRow, BadRow
from core.verdicts import Cause
from core.votes import Choice
from graph import reviews
from graph.store import Transaction
from workflows.intake import admit, prepare
from workflows.judging import judge
from workflows.services import Services

# Small enough that a running server's writes never wait long for a batch's locks.
_BATCH_ROWS = 32
_BATCH_CHARACTERS = 1_000_000


@dataclass(slots=True)
class ImportReport:
    new: int = 0
    known: int = 0
    bad: int = 0
    labelled: int = 0
    attributed: int = 0


async def import_articles(
    services: Services,
    rows: Iterable[ArticleRow | BadRow],
    origin: str,
    on_bad_row: Callable[[BadRow], None],
) -> ImportReport:
    """Each batch commits whole, and a row that is already stored changes nothing."""
    report, run = ImportReport(), uuid4().hex

    def reject(row: BadRow) -> None:
        report.bad += 1
        on_bad_row(row)

    for batch in _batches(rows, reject):
        new, overruled = await _import_batch(services, batch, origin, run)
        report.new += new
        report.labelled += sum(row.label is not None for row in batch) - len(overruled)
        report.attributed += sum(row.submission.domain is not None for row in batch)
        report.known += len(batch) - new - len(overruled)
        for row in overruled:
            problem = "An earlier row gives this text another label, which stands. Remove one."
            reject(BadRow(row.line, problem))
    return report


def _batches(
    rows: Iterable[ArticleRow | BadRow], reject: Callable[[BadRow], None]
) -> Iterator[list[ArticleRow]]:
    batch: list[ArticleRow] = []
    for row in rows:
        if isinstance(row, BadRow):
            reject(row)
            continue
        batch.append(row)
        characters = sum(len(each.submission.text) for each in batch)
        if len(batch) == _BATCH_ROWS or characters > _BATCH_CHARACTERS:
            yield batch
            batch = []
    if batch:
        yield batch


async def _import_batch(
    services: Services, batch: Sequence[ArticleRow], origin: str, run: str
) -> tuple[int, list[ArticleRow]]:
    """Returns how many articles were new, and the rows whose label an earlier row overruled."""
    rows = [(article_id(row.submission.text), row) for row in batch]
    arrival = await prepare(services, [(id_, row.submission) for id_, row in rows])
    labels: dict[str, Choice] = {id_: row.label for id_, row in reversed(rows) if row.label}

    async def write(tx: Transaction) -> tuple[int, dict[str, Choice]]:
        at = now()
        admitted = await admit(tx, arrival, Cause.IMPORTED, at)
        standing = await reviews.import_labels(tx, labels, origin, run, at) if labels else {}
        await judge(tx, dict.fromkeys(admitted, Cause.IMPORTED), services.settings.method, at)
        return list(admitted.values()).count(Cause.IMPORTED), standing

    new, standing = await services.commit(write)
    return new, [row for id_, row in rows if row.label and row.label != standing[id_]]
