"""`newsweave import fact-checks`, `references` and `sources`."""

from pathlib import Path
from typing import Annotated

import typer

from cli.article_options import Columns, Encoding, Sheet, table_options


def fact_checks(
    file: Annotated[
        str, typer.Argument(metavar="FILE|URL", help="ClaimReview, or a table with a claim column.")
    ],
    column: Columns = None,
    encoding: Encoding = None,
    sheet: Sheet = None,
) -> None:
    """Import fact-checks, and judge the stored articles that they match again."""
    from cli.importing import run_import
    from core.settings import load_settings
    from ingest.fact_checks import read_fact_checks
    from ingest.fetching import downloaded
    from workflows.import_evidence import import_fact_checks

    options = table_options(column, encoding, sheet)
    with downloaded(file, load_settings()) as path:
        run_import(
            file, lambda progress: read_fact_checks(path, options, progress), import_fact_checks
        )


def references(
    file: Annotated[Path, typer.Argument(help="Plain text, or a table with a text column.")],
    column: Columns = None,
    encoding: Encoding = None,
    sheet: Sheet = None,
) -> None:
    """Import passages that you hold to be true, to check articles' claims against."""
    from cli.importing import run_import
    from ingest.references import read_references
    from workflows.import_evidence import import_references

    options = table_options(column, encoding, sheet)
    run_import(
        file.name, lambda progress: read_references(file, options, progress), import_references
    )


def sources(
    file: Annotated[
        str,
        typer.Argument(metavar="FILE|URL", help="A rating list, or a table of domain and rating."),
    ],
    origin: Annotated[
        str | None,
        typer.Option(help="The list's name, if not the file's. Its earlier ratings are updated."),
    ] = None,
    column: Columns = None,
    encoding: Encoding = None,
    sheet: Sheet = None,
) -> None:
    """Import ratings of sources, and judge their stored articles again."""
    from cli.importing import run_import
    from core.settings import load_settings
    from ingest.fetching import downloaded
    from ingest.source_lists import read_ratings
    from workflows.ratings import import_ratings

    options = table_options(column, encoding, sheet)
    name = origin or Path(file.partition("?")[0]).name
    with downloaded(file, load_settings()) as path:
        run_import(
            file,
            lambda progress: read_ratings(path, options, progress),
            lambda services, rows, report: import_ratings(services, rows, report, name),
        )
