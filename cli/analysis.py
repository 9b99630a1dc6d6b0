"""`newsweave analysis`: keep a copy of the graph in which analysts can do no harm."""

from typing import TYPE_CHECKING

import typer

from cli.support.console import progress_bars, say

if TYPE_CHECKING:
    from typing import IO

    from core.connection import Connection
    from core.progress import Progress
    from core.settings import Settings

app = typer.Typer(help="A copy of the graph for analysts, without secrets.", no_args_is_help=True)


@app.command()
def refresh() -> None:
    """Make the copy anew in a Neo4j of its own, and keep that running. Writes wait meanwhile."""
    import asyncio
    import tempfile

    from cli.db import describe
    from core.settings import load_settings
    from graph.local.server import LocalServer, connected
    from graph.runtime.migrate import open_store
    from workflows.operations.analysis_copy import analysis_settings, write_public_part

    live = load_settings()
    settings = analysis_settings(live)
    server = LocalServer(settings)
    # The live server stays up meanwhile, so that the copy does not take its ports.
    with progress_bars() as progress, connected(live, progress) as source:

        async def read(target: "IO[bytes]") -> None:
            async with open_store(live, source, progress) as store:
                progress("Reading the graph")
                await write_public_part(store, target)

        with tempfile.TemporaryFile() as file:
            asyncio.run(read(file))
            file.seek(0)
            server.erase()
            connection = server.start(progress)
            asyncio.run(_fill(settings, connection, file, progress))
    say("The analysis copy is ready. What is changed in it is lost at the next refresh.")
    describe(server, connection)


@app.command()
def stop() -> None:
    """Stop the copy's Neo4j and delete its data."""
    from core.settings import load_settings
    from graph.local.server import LocalServer
    from workflows.operations.analysis_copy import analysis_settings

    LocalServer(analysis_settings(load_settings())).erase()
    say("The analysis copy is gone.")


async def _fill(
    settings: "Settings", connection: "Connection", file: "IO[bytes]", progress: "Progress"
) -> None:
    from contextlib import aclosing

    from graph.runtime.store import Store
    from workflows.operations.backup_file import BackupReader
    from workflows.operations.backups import checked, restore_backup

    async with aclosing(Store(connection, settings.neo4j_timeout_seconds)) as store:
        await restore_backup(store, settings.home, checked(BackupReader(file)), progress)
