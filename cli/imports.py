"""`newsweave import`."""

from pathlib import Path
from typing import Annotated

import typer

from cli import article_options as shared
from cli import import_evidence

app = typer.Typer(help="Import files, also while the server runs.", no_args_is_help=True)


@app.command()
def articles(
    file: Annotated[Path, typer.Argument(help=shared.FORMATS)],
    column: shared.Columns = None,
    label: shared.Label = None,
    ignore_labels: Annotated[
        bool, typer.Option("--ignore-labels", help="Do not take labels as reviews.")
    ] = False,
    fake_value: shared.FakeValue = None,
    date_order: shared.Dates = None,
    encoding: shared.Encoding = None,
    sheet: shared.Sheet = None,
) -> None:
    """Import articles. Labels count as reviews; a url or source column attributes them.

    Exits with 1 if any row was left out.
    """
    from cli.importing import run_import
    from ingest.articles import read_articles
    from workflows.import_articles import import_articles

    options = shared.article_options(
        column, label, fake_value, date_order, encoding, sheet, ignore_labels
    )
    run_import(
        file.name,
        lambda progress: read_articles(file, options, progress),
        lambda services, rows, report: import_articles(services, rows, report, file.name),
    )


app.command("fact-checks")(import_evidence.fact_checks)
app.command()(import_evidence.references)
app.command()(import_evidence.sources)
