"""`newsweave import`: load articles, fact-checks, references and ratings from files."""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from cli.support.file_options import FORMATS, ArticleFlags, TableFlags
from cli.support.option_groups import with_groups

app = typer.Typer(
    help="Import files, even while the server runs. The exit status is 1 if a row was left out.",
    no_args_is_help=True,
)

_FILE = "FILE|URL|-"


@app.command()
@with_groups
def articles(
    file: Annotated[str, typer.Argument(metavar=_FILE, help=FORMATS)],
    flags: ArticleFlags,
    ignore_labels: Annotated[
        bool, typer.Option("--ignore-labels", help="Do not take labels as reviews.")
    ] = False,
) -> None:
    """Import articles. Labels count as reviews, and a url or source column sets the source."""
    from cli.support.importing import run_import
    from ingest.articles.article_files import read_articles
    from workflows.articles.import_articles import import_articles

    run_import(
        file,
        read_articles,
        flags.for_articles(ignore_labels),
        lambda services, rows, report: import_articles(services, rows, report, _name(file)),
    )


@app.command()
@with_groups
def fact_checks(
    file: Annotated[
        str, typer.Argument(metavar=_FILE, help="ClaimReview, or a table with a claim column.")
    ],
    flags: TableFlags,
) -> None:
    """Import fact-checks, and judge the stored articles that they match again."""
    from cli.support.importing import run_import
    from ingest.evidence.fact_check_files import read_fact_checks
    from workflows.evidence.import_evidence import import_fact_checks

    run_import(file, read_fact_checks, flags.for_table(), import_fact_checks)


@app.command()
@with_groups
def references(
    file: Annotated[
        str, typer.Argument(metavar=_FILE, help="Plain text, or a table with a text column.")
    ],
    flags: TableFlags,
) -> None:
    """Import passages that you hold to be true, to check articles' claims against."""
    from cli.support.importing import run_import
    from ingest.evidence.reference_files import read_references
    from workflows.evidence.import_evidence import import_references

    run_import(file, read_references, flags.for_table(), import_references)


@app.command()
@with_groups
def sources(
    file: Annotated[
        str, typer.Argument(metavar=_FILE, help="A rating list, or a table of domain and rating.")
    ],
    flags: TableFlags,
    origin: Annotated[
        str | None,
        typer.Option(help="The list's name, if not the file's. Its earlier ratings are updated."),
    ] = None,
    rating: Annotated[
        float | None,
        typer.Option(
            min=0, max=1, help="For a list of sites without ratings. It is 0.1 if absent."
        ),
    ] = None,
) -> None:
    """Import ratings of sources, and judge their stored articles again."""
    from cli.support.importing import run_import
    from ingest.sources.source_lists import read_ratings
    from workflows.sources.ratings import import_ratings

    name = origin or _name(file)
    run_import(
        file,
        partial(read_ratings, rating=rating),
        flags.for_table(),
        lambda services, rows, report: import_ratings(services, rows, report, name),
    )


def _name(file: str) -> str:
    """Name the list without its URL's query, which can hold a key: the name is stored and shown."""
    return Path(file.partition("?")[0]).name
