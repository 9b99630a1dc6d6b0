"""`newsweave db`: keep the local Neo4j up between commands."""

from typing import TYPE_CHECKING

import typer

from cli.support.console import progress_bars, say, warn
from core.connection import Connection

if TYPE_CHECKING:
    from graph.local.server import LocalServer

app = typer.Typer(help="Start, stop or inspect the local Neo4j.", no_args_is_help=True)


@app.command()
def start() -> None:
    """Start the local Neo4j and keep it up until `db stop`."""
    server = _server()
    with progress_bars() as progress:
        connection = server.start(progress)
    describe(server, connection)


@app.command()
def stop() -> None:
    """Stop the local Neo4j, even if other commands are using it."""
    say("The local Neo4j has stopped." if _server().stop() else "The local Neo4j was not running.")


@app.command()
def status() -> None:
    """Show the local Neo4j's addresses. The exit status is 1 if it is not up."""
    server = _server()
    if connection := server.status():
        describe(server, connection)
        return
    if pid := server.pid:
        say(f"The local Neo4j is starting or stopping (process {pid}).")
    else:
        say("The local Neo4j is not running. `newsweave db start` starts it.")
    raise typer.Exit(1)


def _server() -> "LocalServer":
    from core.settings import load_settings
    from graph.local.server import LocalServer

    settings = load_settings()
    if settings.neo4j_uri:
        warn("NEWSWEAVE_NEO4J_URI is set, so other commands use that server, not the local one.")
    return LocalServer(settings)


def describe(server: "LocalServer", connection: Connection) -> None:
    say(f"The local Neo4j is running (process {server.pid}).")
    say(f"  Bolt           {connection.uri}")
    say(f"  Neo4j Browser  {connection.browser_url}")
    say(f"  Sign in as {connection.user}, with the password in {server.password_file}")
