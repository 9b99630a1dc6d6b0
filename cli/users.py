"""`newsweave users`: create accounts and reset passwords."""

from typing import Annotated

import typer

from cli.support.console import say
from cli.support.prompts import PasswordStdin, ask_for
from core.users import Role

app = typer.Typer(help="Manage accounts.", no_args_is_help=True)

Demo = Annotated[bool, typer.Option("--demo", help="Use the store of `serve --demo`.")]


@app.command()
def add(
    name: Annotated[str, typer.Argument(help="The name to sign in with.")],
    role: Annotated[Role, typer.Option(case_sensitive=False, help="What it may do.")] = Role.READER,
    password_stdin: PasswordStdin = False,
    demo: Demo = False,
) -> None:
    """Make an account."""
    from cli.support.running import with_store
    from workflows.readers import passwords
    from workflows.readers.accounts import add_user, checked_name

    username = checked_name(name)
    password_hash = passwords.hashed(ask_for("password", password_stdin))
    user = with_store(
        lambda store, settings: add_user(
            store, username, password_hash, role, settings.method.new_account_weight
        ),
        demo,
    )
    say(f"Added {user.username} as {user.role}.")


@app.command("reset-password")
def reset_password(
    name: Annotated[str, typer.Argument(help="The account's name.")],
    password_stdin: PasswordStdin = False,
    demo: Demo = False,
) -> None:
    """Give an account a new password, and sign it out everywhere."""
    from cli.support.running import with_store
    from workflows.readers import own_account, passwords

    password_hash = passwords.hashed(ask_for("password", password_stdin))
    user = with_store(lambda store, _: own_account.reset_password(store, name, password_hash), demo)
    say(f"{user.username} has a new password.")
