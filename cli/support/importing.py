"""The steps that all `newsweave import` commands share."""

from collections.abc import Awaitable, Callable, Iterable, Iterator
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import TypeVar

import typer

from cli.support.console import say, warn_of_row
from cli.support.running import with_services
from core.progress import Progress, Relay
from core.settings import load_settings
from core.submissions import BadRow
from ingest.fetching import downloaded
from workflows.operations.worker import finish_rejudging
from workflows.runtime.row_batches import ImportReport
from workflows.runtime.services import Services

T = TypeVar("T")
Options = TypeVar("Options")


def run_import(
    file: str,
    read: Callable[[Path, Options, Progress], Iterator[T | BadRow]],
    options: Options,
    store: Callable[[Services, Iterable[T | BadRow], ImportReport], Awaitable[None]],
) -> None:
    with downloaded(file, load_settings()) as path:
        # Report a problem with the whole file now, before waiting for Neo4j to start.
        relay = Relay()
        rows = read(path, options, relay)
        first = list(islice(rows, 1))
        report = ImportReport(partial(warn_of_row, path.name))

        async def run(services: Services, progress: Progress) -> None:
            relay.target = progress
            await store(services, chain(first, rows), report)
            await finish_rejudging(services, progress)

        with_services(run)
    say(f"{report.new:,} imported, {report.known:,} already stored, {report.bad:,} left out.")
    if report.remark:
        say(report.remark)
    if report.bad:
        raise typer.Exit(1)
