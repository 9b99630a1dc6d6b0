"""Writing a file so that a failure leaves what was there."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from core.errors import invalid


@contextmanager
def replacing(path: Path) -> Iterator[IO[bytes]]:
    """A draft, readable by its owner alone, that takes the path once it is whole."""
    if path.exists() and not path.is_file():
        raise invalid(f"{path} is not a regular file. Give a file's name.")
    try:
        descriptor, draft = tempfile.mkstemp(dir=path.parent, prefix=f".{path.name}.")
    except OSError as error:
        raise invalid(f"Cannot write {path}: {error.strerror}. Choose another place.") from None
    try:
        with os.fdopen(descriptor, "wb") as stream:
            yield stream
            stream.flush()
            os.fsync(descriptor)
        Path(draft).replace(path)
    finally:
        Path(draft).unlink(missing_ok=True)
