"""`newsweave restore`: load a backup into an empty store."""

from contextlib import aclosing
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from cli.support.console import progress_bars, say
from cli.support.prompts import PassphraseStdin, ask_for
from core.errors import invalid

if TYPE_CHECKING:
    from workflows.operations.backups import Backup


def restore(
    file: Annotated[Path, typer.Argument(help="A file that `newsweave export FILE` wrote.")],
    passphrase_stdin: PassphraseStdin = False,
) -> None:
    """Fill an empty store from a backup. Start no server on it until this has finished."""
    from workflows.operations.backup_file import BackupReader
    from workflows.operations.backups import checked

    if not file.is_file():
        raise invalid(f"{file} is not a regular file. Give a backup's name.")
    with file.open("rb") as source:
        reader = BackupReader(source)
        if reader.is_encrypted or passphrase_stdin:
            reader.unlock(ask_for("passphrase", passphrase_stdin, confirm=False))
        backup = checked(reader)
        aside = _load(backup)
    held = backup.contents
    say(
        f"Restored {held.nodes:,} nodes, {held.relationships:,} relationships and {held.files:,} "
        f"files of secrets and models, as they were at {backup.origin.taken_at}."
    )
    if aside:
        say(f"The files that this replaced are in {aside}.")


def _load(backup: "Backup") -> Path | None:
    """This avoids `with_store`, which would migrate first and refuse a half-restored store."""
    import asyncio

    from core.settings import load_settings
    from graph.local.server import connected
    from graph.runtime.store import Store
    from workflows.operations import backups

    settings = load_settings()
    with progress_bars() as progress, connected(settings, progress) as connection:

        async def run() -> Path | None:
            async with aclosing(Store(connection, settings.neo4j_timeout_seconds)) as store:
                return await backups.restore_backup(store, settings.home, backup, progress)

        return asyncio.run(run())
