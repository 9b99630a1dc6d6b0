"""What a backup holds of the home: its secrets, trained models and ledger anchors."""

import os
import re
import tempfile
from base64 import b64decode, b64encode
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from core.backups import HomeFile
from core.errors import invalid

# No part of a path may begin with a dot, so no path leads out of these folders.
_KEPT = re.compile(r"(secrets|models|anchors)(/[\w-][\w.-]*)+", re.ASCII)
# The password belongs to the server that this home runs, not to the data.
_LEFT = re.compile(r"secrets/neo4j-password|.*\.(lock|new)", re.IGNORECASE)


def is_kept(path: str) -> bool:
    return bool(_KEPT.fullmatch(path)) and not _LEFT.fullmatch(path)


def home_files(home: Path) -> Iterator[HomeFile]:
    # The models' index is read before versions are listed, so it names none that is left out.
    for pattern in ("secrets/**/*", "models/*", "models/*/**/*", "anchors/*"):
        for file in sorted(home.glob(pattern)):
            if file.is_file() and is_kept(path := file.relative_to(home).as_posix()):
                with suppress(FileNotFoundError):
                    yield HomeFile(path, b64encode(file.read_bytes()).decode())


def put_back(home: Path, file: HomeFile, aside: Path) -> None:
    """Restore a file. A different one of that name may be another store's, so it goes `aside`."""
    path, content = home / file.path, b64decode(file.content)
    try:
        if path.exists() and path.read_bytes() != content:
            _write(aside / file.path, path.read_bytes())
        _write(path, content)
    except OSError as error:
        raise invalid(
            f"Cannot write {path}: {error.strerror}. Mend that and restore again."
        ) from None


def _write(path: Path, content: bytes) -> None:
    for folder in reversed(path.parents):
        if not folder.exists():
            folder.mkdir(mode=0o700)
    with tempfile.NamedTemporaryFile(dir=path.parent, prefix=".", delete=False) as draft:
        draft.write(content)
        draft.flush()
        os.fsync(draft.fileno())
    Path(draft.name).replace(path)
