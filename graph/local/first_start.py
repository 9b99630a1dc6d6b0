"""Recovering from an interrupted first start, whose half-made store Neo4j can never open."""

import shutil
from pathlib import Path

from graph.local.log import has_started


def prepare_store(folder: Path) -> None:
    """Set aside a store that never came up, and mark a new one as unfinished until it does."""
    data, aside = folder / "data", folder / "data.unfinished"
    if _marker(folder).exists():
        # The server may have come up after its command was killed, and been written to.
        if has_started(folder):
            finish_store(folder)
        else:
            shutil.rmtree(aside, ignore_errors=True)
            data.rename(aside)
    if not data.exists():
        data.mkdir()
        _marker(folder).touch()


def finish_store(folder: Path) -> None:
    _marker(folder).unlink(missing_ok=True)


def _marker(folder: Path) -> Path:
    return folder / "data" / "unfinished"
