"""`newsweave import`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from cli.console import say, warn
from core.errors import invalid

app = typer.Typer(help="Import files, also while the server runs.", no_args_is_help=True)


class WholeLabel(StrEnum):
    FAKE = "fake"
    REAL = "real"


class DateOrder(StrEnum):
    DMY = "dmy"
    MDY = "mdy"


@app.command()
def articles(
    file: Annotated[Path, typer.Argument(help="CSV, TSV, xlsx, JSON or JSON Lines; gzipped too.")],
    column: Annotated[
        list[str] | None, typer.Option(metavar="FIELD=HEADER", help="Name a field's column.")
    ] = None,
    label: Annotated[
        WholeLabel | None, typer.Option(case_sensitive=False, help="Label the whole file.")
    ] = None,
    ignore_labels: Annotated[
        bool, typer.Option("--ignore-labels", help="Do not take labels as reviews.")
    ] = False,
    fake_value: Annotated[
        str | None, typer.Option(help="The label that means fake, such as 0 or 1.")
    ] = None,
    date_order: Annotated[
        DateOrder | None, typer.Option(help="Whether 01/02/2024 has the day or the month first.")
    ] = None,
    encoding: Annotated[str | None, typer.Option(help="If it cannot be told, as cp1251.")] = None,
    sheet: Annotated[str | None, typer.Option(help="The sheet of a workbook.")] = None,
) -> None:
    """Import articles. Labels count as reviews; a url or source column attributes them.

    Exits with 1 if any row was left out.
    """
    from itertools import chain, islice

    from cli.running import with_services
    from core.progress import Progress, Relay
    from core.votes import Choice
    from ingest.articles import ArticleOptions, read_articles
    from workflows.import_articles import ImportReport, import_articles
    from workflows.services import Services

    options = ArticleOptions(
        columns=_columns(column or []),
        label=Choice(label.upper()) if label else None,
        ignore_labels=ignore_labels,
        fake_value=fake_value,
        date_order=date_order.value if date_order else None,
        encoding=encoding,
        sheet=sheet,
    )
    # What is wrong with the file as a whole is said now, before the wait for Neo4j.
    relay = Relay()
    rows = read_articles(file, options, relay)
    first = list(islice(rows, 1))

    async def run(services: Services, progress: Progress) -> ImportReport:
        relay.target = progress
        return await import_articles(
            services,
            chain(first, rows),
            file.name,
            lambda bad: warn(f"{file.name}, line {bad.line}: {bad.problem}"),
        )

    report = with_services(run)
    say(f"{report.new:,} imported, {report.known:,} already stored, {report.bad:,} left out.")
    say(f"{report.labelled:,} rows had a label and {report.attributed:,} had a source.")
    if report.bad:
        raise typer.Exit(1)


def _columns(pairs: list[str]) -> dict[str, str]:
    if bare := [pair for pair in pairs if "=" not in pair]:
        raise invalid(f"--column {bare[0]} names no field. Write it as --column text={bare[0]}.")
    return {field.strip(): header for field, header in (pair.split("=", 1) for pair in pairs)}
