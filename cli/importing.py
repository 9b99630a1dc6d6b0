"""What all `newsweave import` commands do around their workflow."""

from collections.abc import Awaitable, Callable, Iterable, Iterator
from itertools import chain, islice
from typing import TypeVar

import typer

from cli.console import say, warn
from cli.running import with_services
from core.progress import Progress, Relay
from core.submissions import BadRow
from workflows.batches import ImportReport
from workflows.services import Services
from workflows.worker import finish_rejudging

T = TypeVar("T")


def run_import(
    name: str,
    read: Callable[[Progress], Iterator[T | BadRow]],
    store: Callable[[Services, Iterable[T | BadRow], ImportReport], Awaitable[None]],
) -> None:
    # What is wrong with the file as a whole is said now, before the wait for Neo4j.
    relay = Relay()
    rows = read(relay)
    first = list(islice(rows, 1))
    report = ImportReport(lambda bad: warn(f"{name}, line {bad.line}: {bad.problem}"))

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
