"""`newsweave train-spam`: train the spam filter."""

from dataclasses import astuple
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from cli.support.console import progress_bars, say
from cli.support.tables import say_table
from core.errors import invalid

if TYPE_CHECKING:
    from workflows.training.spam_filter import SpamReport

_COLUMNS = ("test", "learner", "messages", "accuracy", "F1", "spam held", "others held", "ms")


def train_spam(
    data: Annotated[
        Path | None, typer.Option(help="Train afresh from a folder with spam/ and articles/.")
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            help="With --data: the folder to write to. Newsweave uses the model in ml/models."
        ),
    ] = None,
    from_store: Annotated[
        bool, typer.Option("--from-store", help="Teach the live model what moderators decided.")
    ] = False,
    reset: Annotated[bool, typer.Option("--reset", help="Go back to the shipped model.")] = False,
) -> None:
    """Train the spam filter, and measure it on messages that it did not see."""
    if [data is not None, from_store, reset].count(True) != 1:
        raise invalid("Give exactly one of --data, --from-store and --reset.")
    if (output is None) != (data is None):
        raise invalid("--data and --output go together. Give both, or neither.")
    if reset:
        _reset()
        return
    report = _from_data(data, output) if data and output else _from_store()
    say_figures(report)
    say(f"Wrote {report.path}.")


def say_figures(report: "SpamReport") -> None:
    say_table(_COLUMNS, map(astuple, report.figures))


def _from_data(data: Path, output: Path) -> "SpamReport":
    from workflows.training.spam_filter import train_from_data

    with progress_bars() as progress:
        return train_from_data(data, output, progress)


def _from_store() -> "SpamReport":
    from cli.support.running import with_store
    from core.settings import load_settings
    from graph.training.examples import moderated
    from workflows.training.spam_filter import train_from_decisions

    decided = with_store(lambda store, _: moderated(store))
    return train_from_decisions(decided, load_settings().home)


def _reset() -> None:
    from core.settings import load_settings
    from workflows.training.spam_filter import return_to_shipped

    changed = return_to_shipped(load_settings().home)
    say(f"The shipped spam model is live {'again' if changed else 'already'}.")
