"""Asking for a backup's passphrase, which never goes on the command line."""

import sys
from typing import Annotated

import typer

from core.errors import invalid

PassphraseStdin = Annotated[
    bool, typer.Option("--passphrase-stdin", help="Read the passphrase from standard input.")
]


def passphrase(from_stdin: bool, confirm: bool) -> str:
    if from_stdin:
        given = sys.stdin.readline().removeprefix("\ufeff").rstrip("\r\n")
    elif sys.stdin.isatty():
        given = str(typer.prompt("Passphrase", hide_input=True, confirmation_prompt=confirm))
    else:
        raise invalid("There is no terminal to ask for a passphrase. Use --passphrase-stdin.")
    if not given:
        raise invalid("The passphrase is empty. Give it on the first line of standard input.")
    return given
