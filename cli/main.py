"""The command's entry point. Commands import what they need when they run, so help is quick."""

import io
import os
import sys
from typing import Annotated

import typer

from cli import (
    analysis,
    check,
    db,
    doctor,
    evaluate,
    export,
    feeds,
    imports,
    ledger,
    migrate,
    models,
    reindex,
    rescore,
    restore,
    schema,
    serve,
    train,
    train_claims,
    train_spam,
    train_topics,
    users,
    worker,
)
from cli.support.console import warn
from core.errors import Refusal
from core.termination import unwinding_on_termination

app = typer.Typer(
    help="Newsweave says how far news can be believed, and why.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)
for command in (
    serve.serve,
    worker.worker,
    check.check,
    doctor.doctor,
    evaluate.evaluate,
    migrate.migrate,
    reindex.reindex,
    rescore.rescore,
    restore.restore,
    schema.schema,
    train.train,
    train_claims.train_claims,
    train_spam.train_spam,
    train_topics.train_topics,
):
    app.command()(command)
app.add_typer(analysis.app, name="analysis")
app.add_typer(db.app, name="db")
app.add_typer(export.app, name="export")
app.add_typer(feeds.app, name="feeds")
app.add_typer(imports.app, name="import")
app.add_typer(ledger.app, name="ledger")
app.add_typer(models.app, name="models")
app.add_typer(users.app, name="users")


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        typer.echo(f"newsweave {version('newsweave')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """Typer takes the options that come before any command from this function."""


def main() -> None:
    # Our matrices are small, and idle BLAS threads spin on the cores that Neo4j needs.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    with unwinding_on_termination():
        run(sys.argv[1:])


def run(arguments: list[str]) -> None:
    """Run one command, and turn what it refuses into a message and an exit status."""
    try:
        app(arguments)
    except Refusal as refusal:
        warn(f"Error: {refusal.message}")
        raise SystemExit(1) from None
    except OSError as error:
        if error.filename is None:
            raise
        warn(
            f"Error: cannot use {error.filename}: {error.strerror}. Check the path and its rights."
        )
        raise SystemExit(1) from None
