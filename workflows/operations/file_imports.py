"""Importing, in the background, a file that an admin sent through the API."""

import asyncio
import tempfile
from base64 import b64decode
from collections.abc import Awaitable, Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import Any, Literal
from uuid import uuid4

from core.clock import now
from core.errors import ErrorCode, Refusal, invalid
from core.imports import (
    MOST_FILE_BYTES,
    FileImport,
    ImportFlags,
    ImportKind,
    ImportState,
    named_columns,
)
from core.jobs import JobKind
from core.paging import page_size
from core.progress import Progress
from core.submissions import BadRow
from core.text import accepted
from core.users import Caller, Role
from graph.operations import file_imports
from graph.runtime import jobs
from graph.runtime.store import Store, Transaction
from ingest.articles.article_files import ArticleOptions, read_articles
from ingest.evidence.fact_check_files import read_fact_checks
from ingest.evidence.reference_files import read_references
from ingest.sources.source_lists import read_ratings
from ingest.tables import TableOptions
from workflows.articles.import_articles import import_articles
from workflows.evidence.import_evidence import import_fact_checks, import_references
from workflows.runtime.row_batches import ImportReport
from workflows.runtime.services import Services
from workflows.sources.ratings import import_ratings

_LISTED_ROWS, _LONGEST_NAME = 1_000, 200
_DATE_ORDERS: dict[str | None, Literal["dmy", "mdy"] | None] = {
    None: None,
    "dmy": "dmy",
    "mdy": "mdy",
}

_Storer = Callable[[Services, Iterable[Any], ImportReport], Awaitable[None]]


async def start_import(
    services: Services,
    caller: Caller,
    kind: ImportKind,
    name: str,
    content: str,
    flags: ImportFlags,
) -> FileImport:
    caller.require(Role.ADMIN)
    if not (shown := accepted(name, "name", _LONGEST_NAME)):
        raise invalid("Give the file's name.", "name")
    _check(flags)
    try:
        data = b64decode(content, validate=True)
    except ValueError:
        raise invalid("`content` is not Base64. Encode the file's bytes.", "content") from None
    if len(data) > MOST_FILE_BYTES:
        message = "The file is over 20 MB. Compress it with gzip, or run `newsweave import`."
        raise Refusal(ErrorCode.TOO_LARGE, message, "content")
    record = FileImport(f"import_{uuid4().hex}", kind, shown, flags, now())

    async def write(tx: Transaction) -> None:
        await file_imports.add(tx, record, data)
        await jobs.enqueue(tx, [JobKind.IMPORT_FILE], [record.id])

    await services.commit(write)
    return record


async def latest_imports(store: Store, caller: Caller, first: int) -> list[FileImport]:
    caller.require(Role.ADMIN)
    return await file_imports.latest(store, page_size(first))


async def run_imports(services: Services, ids: Sequence[str]) -> None:
    for id_ in ids:
        if found := await file_imports.unfinished(services.store, id_):
            record, content = found
            with tempfile.TemporaryDirectory() as folder:
                # Plain text and Markdown are told by the ending of the name.
                path = Path(folder, _file_name(record.name))
                await asyncio.to_thread(path.write_bytes, content)
                await _run(services, record, path)


async def _run(services: Services, record: FileImport, path: Path) -> None:
    bad_rows: list[BadRow] = []
    report = ImportReport(
        lambda row: bad_rows.append(row) if len(bad_rows) < _LISTED_ROWS else None
    )
    share, is_storing = 0.0, False

    def progress(step: str, done: int = 0, total: int | None = None) -> None:
        nonlocal share
        share = min(1, done / total) if total and is_storing else share

    async def note(state: ImportState, error: str | None = None) -> None:
        so_far = replace(
            record,
            state=state,
            progress=1 if state is ImportState.DONE else share,
            imported=report.new,
            known=report.known,
            left_out=report.bad,
            bad_rows=tuple(sorted(bad_rows, key=lambda row: row.line)),
            remark=report.remark or None,
            error=error,
        )
        is_finished = state is not ImportState.RUNNING
        await services.commit(lambda tx: file_imports.save(tx, so_far, is_finished))

    async def store() -> None:
        nonlocal is_storing
        rows, storer = _opened(record, path, progress)
        # The whole file is checked before its first row comes.
        first = await services.analysis.run(lambda: list(islice(rows, 1)))
        is_storing = True
        await storer(services, chain(first, rows), report)

    storing = asyncio.create_task(store())
    try:
        while not storing.done():
            await note(ImportState.RUNNING)
            await asyncio.wait([storing], timeout=1)
        storing.result()
    except Refusal as refusal:
        if refusal.code in (ErrorCode.UNAVAILABLE, ErrorCode.BUSY):
            raise
        await note(ImportState.REFUSED, refusal.message.replace(f"{path.parent}/", ""))
    else:
        await note(ImportState.DONE)
    finally:
        storing.cancel()


def _opened(record: FileImport, path: Path, progress: Progress) -> tuple[Iterator[Any], _Storer]:
    flags = record.flags
    table = TableOptions(named_columns(flags.columns or ()), flags.encoding, flags.sheet)
    match record.kind:
        case ImportKind.FACT_CHECKS:
            return read_fact_checks(path, table, progress), import_fact_checks
        case ImportKind.REFERENCES:
            return read_references(path, table, progress), import_references
        case ImportKind.SOURCES:
            ratings = read_ratings(path, table, progress, flags.rating)
            return ratings, partial(import_ratings, origin=record.name)
    options = ArticleOptions(
        columns=table.columns,
        encoding=flags.encoding,
        sheet=flags.sheet,
        label=flags.label,
        fake_value=flags.fake_value,
        date_order=_DATE_ORDERS[flags.date_order],
    )
    return read_articles(path, options, progress), partial(import_articles, origin=record.name)


def _check(flags: ImportFlags) -> None:
    if flags.date_order not in _DATE_ORDERS:
        raise invalid("The order of dates is `dmy` or `mdy`.", "dateOrder")
    named_columns(flags.columns or ())
    if flags.rating is not None and not 0 <= flags.rating <= 1:
        raise invalid("A rating runs from 0 to 1.", "rating")


def _file_name(name: str) -> str:
    plain = "".join(each if each.isalnum() or each in " .-" else "_" for each in name)
    return plain.encode()[-200:].decode(errors="ignore").lstrip(".") or "file"
