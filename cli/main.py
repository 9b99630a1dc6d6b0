"""The command's entry point. Commands import what they need when they run, so help is quick."""

import typer

from cli.console import warn
from core.errors import Refusal

app = typer.Typer(
    help="Newsweave says how far news can be believed, and why.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)


def main() -> None:
    try:
        app()
    except Refusal as refusal:
        warn(f"Error: {refusal.message}")
        raise SystemExit(1) from None
