"""`newsweave export`: write a backup, the articles or the network of sources to a file."""

import re
from pathlib import Path
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from cli.support.console import say
from cli.support.files import replacing
from cli.support.prompts import PassphraseStdin, ask_for
from core.errors import invalid

_COMMAND_NAME = re.compile(r"[a-z][a-z-]*")


class _BackupByDefault(TyperGroup):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        if args and args[0] not in (*self.commands, "--help"):
            # Refuse unknown commands, or a typo would write the secrets to a file of that name.
            if _COMMAND_NAME.fullmatch(args[0]):
                raise invalid(
                    f"There is no `export {args[0]}`. Choose from {', '.join(self.commands)}. "
                    f"For a backup of that name, run `newsweave export backup {args[0]}`."
                )
            args = ["backup", *args]
        return super().parse_args(ctx, args)


app = typer.Typer(
    cls=_BackupByDefault,
    help="Write data to a file. `export FILE` is short for `export backup FILE`.",
    no_args_is_help=True,
)


@app.command()
def backup(
    file: Annotated[Path, typer.Argument(help="Where to write it.")],
    encrypt: Annotated[bool, typer.Option("--encrypt", help="Ask for a passphrase.")] = False,
    passphrase_stdin: PassphraseStdin = False,
) -> None:
    """Back up the graph, the secrets and the trained models. Writes wait meanwhile."""
    from cli.support.running import with_store
    from workflows.operations.backups import back_up

    given = ask_for("passphrase", passphrase_stdin) if encrypt or passphrase_stdin else None
    with replacing(file) as target:
        held = with_store(lambda store, settings: back_up(store, settings.home, target, given))
    say(
        f"Wrote {held.nodes:,} nodes, {held.relationships:,} relationships and {held.files:,} "
        f"files of secrets and models to {file}."
    )
    if given is None:
        say("It is not encrypted, so whoever reads it has the secrets. --encrypt prevents that.")


@app.command()
def articles(
    file: Annotated[Path, typer.Argument(help="Where to write them: a .csv or .jsonl file.")],
) -> None:
    """Write every article with its verdict, as CSV or JSON Lines."""
    from cli.support.running import with_store
    from workflows.articles.export_articles import export_articles, row_writer

    with replacing(file) as target:
        write = row_writer(file.suffix, target)
        written = with_store(lambda store, _: export_articles(store, write))
    say(f"Wrote {written:,} articles to {file}.")


@app.command()
def network(
    file: Annotated[Path, typer.Argument(help="Where to write it.")] = Path("network.graphml"),
) -> None:
    """Write the network of sources as GraphML, for Gephi."""
    from cli.support.running import with_store
    from workflows.sources.network import export_network

    with replacing(file) as target:
        whole = with_store(lambda store, _: export_network(store, target))
    say(f"Wrote {len(whole.nodes):,} nodes and {len(whole.edges):,} edges to {file}.")
