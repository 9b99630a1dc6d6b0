"""Asking for a password or a passphrase, which never goes on the command line."""

import sys
from typing import Annotated, Literal

import typer

from core.errors import invalid

PasswordStdin = Annotated[
    bool, typer.Option("--password-stdin", help="Read the password from standard input.")
]
PassphraseStdin = Annotated[
    bool, typer.Option("--passphrase-stdin", help="Read the passphrase from standard input.")
]


def ask_for(what: Literal["password", "passphrase"], from_stdin: bool, confirm: bool = True) -> str:
    if from_stdin:
        given = sys.stdin.readline().removeprefix("\ufeff").rstrip("\r\n")
    elif sys.stdin.isatty():
        given = str(typer.prompt(what.capitalize(), hide_input=True, confirmation_prompt=confirm))
    else:
        raise invalid(f"There is no terminal to ask for a {what}. Pipe it to --{what}-stdin.")
    if not given:
        raise invalid(f"The {what} is empty. Give it on the first line of standard input.")
    return given
