"""`newsweave models`: list the versions of the wording model, or roll back to one."""

from typing import Annotated

import typer

from cli.support.console import say
from cli.support.tables import say_table

app = typer.Typer(help="List the message models, or go back to one.", no_args_is_help=True)


@app.command(name="list")
def list_versions() -> None:
    """List the versions, oldest first."""
    from core.settings import load_settings
    from ml.message.versions import SHIPPED_NAME, ModelVersions

    model_versions = ModelVersions(load_settings().home)
    index = model_versions.index()
    live = {index.live: "live"}
    rows = [
        (model_versions.load(SHIPPED_NAME).version, live.get(SHIPPED_NAME, ""), "", SHIPPED_NAME)
    ] + [
        (each.name, live.get(each.name, ""), f"{each.trained_at:%Y-%m-%d %H:%M}", each.note)
        for each in index.versions
    ]
    say_table(("version", "", "trained (UTC)", "how"), rows)


@app.command()
def rollback(
    version: Annotated[
        str | None,
        typer.Argument(help="A version, or `shipped`. By default, the one before the live one."),
    ] = None,
) -> None:
    """Make another version live. A running server switches to it."""
    from core.settings import load_settings
    from ml.message.versions import ModelVersions

    bundle = ModelVersions(load_settings().home).roll_back(version)
    say(f"Version {bundle.version} is live. `newsweave rescore` applies it to stored articles.")
