"""Backing up a running store, and restoring into an empty one."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from core.backups import Entry, HomeFile, Node, Origin, Relationship
from core.clock import now
from core.progress import Progress, silent
from graph.operations import restore
from graph.operations.backup import dump
from graph.runtime.store import Store
from workflows.operations.backup_file import BackupReader, BackupWriter, damaged
from workflows.operations.backup_home import home_files, is_kept, put_back


@dataclass(frozen=True, slots=True)
class Contents:
    nodes: int
    relationships: int
    files: int


@dataclass(frozen=True, slots=True)
class Backup:
    """A file that has been read to its end and found whole."""

    reader: BackupReader
    origin: Origin
    contents: Contents


async def back_up(
    store: Store, home: Path, target: IO[bytes], passphrase: str | None = None
) -> Contents:
    writer, counts = BackupWriter(target, passphrase), Counter[type]()

    def keep(entry: Entry) -> None:
        counts[type(entry)] += 1
        writer.add(entry)

    await dump(store, keep)
    # After the graph, so that every secret that it relies on has been made.
    for file in home_files(home):
        keep(file)
    writer.finish()
    return _contents(counts)


def checked(reader: BackupReader) -> Backup:
    entries = (entry for batch in reader.batches() for entry in batch)
    if not isinstance(origin := next(entries, None), Origin) or not origin.migrations:
        raise damaged()
    restore.check_origin(origin)
    counts = Counter[type]()
    for entry in entries:
        counts[type(entry)] += 1
        if isinstance(entry, HomeFile) and not is_kept(entry.path):
            raise damaged()
    return Backup(reader, origin, _contents(counts))


async def restore_backup(
    store: Store, home: Path, backup: Backup, progress: Progress = silent
) -> Path | None:
    """Returns the folder that now has the home's replaced files, if any were replaced."""
    aside = home / f"replaced-{now():%Y%m%d-%H%M%S}"
    done, total = 0, backup.contents.nodes + backup.contents.relationships
    async with restore.loading(store, backup.origin, progress):
        for batch in backup.reader.batches():
            if nodes := [entry for entry in batch if isinstance(entry, Node)]:
                await restore.add_nodes(store, nodes)
            if relationships := [entry for entry in batch if isinstance(entry, Relationship)]:
                await restore.add_relationships(store, relationships)
            for file in (entry for entry in batch if isinstance(entry, HomeFile)):
                put_back(home, file, aside)
            done += len(nodes) + len(relationships)
            progress("Restoring", done, total)
    return aside if aside.exists() else None


def _contents(counts: Counter[type]) -> Contents:
    return Contents(counts[Node], counts[Relationship], counts[HomeFile])
