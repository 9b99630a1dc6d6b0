"""`newsweave import fact-checks` and `newsweave import references`."""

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
    from ingest.fact_checks import read_fact_checks
    from ingest.fetching import downloaded

    from cli.importing import run_import
    from core.settings import load_settings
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
    from ingest.references import read_references

    from cli.importing import run_import
    from workflows.import_evidence import import_references

    options = table_options(column, encoding, sheet)
    run_import(
        file.name, lambda progress: read_references(file, options, progress), import_references
    )
