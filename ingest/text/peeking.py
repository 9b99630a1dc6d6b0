"""Looking into a file before choosing its reader, even if it is a pipe."""

import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from pathlib import Path

from w3lib.encoding import html_body_declared_encoding

from core.errors import Refusal
from core.progress import Progress
from ingest.tables import workbooks
from ingest.tables.files import InputFile, TextFile, open_file
from ingest.text.decoding import detect_encoding


@contextmanager
def rereadable(path: Path) -> Iterator[Path]:
    """The path itself, or a temporary copy of what can be read only once."""
    is_stdin = str(path) == "-"
    if not is_stdin and not path.is_fifo():
        yield path
        return
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "input")
        pipe = nullcontext(sys.stdin.buffer) if is_stdin else path.open("rb")
        with pipe as source, copy.open("wb") as target:
            shutil.copyfileobj(source, target)
        yield copy


@contextmanager
def open_text(path: Path, encoding: str | None, progress: Progress) -> Iterator[TextFile | None]:
    """None for a workbook. Refuses a file that is binary, damaged or in an unknown code page."""
    with open_file(path, progress) as file:
        if file.head().startswith(workbooks.SIGNATURES):
            yield None
            return
        named = encoding or _declared(file)
        chunks = file.chunks("Checking the file")
        found = detect_encoding(chunks, named)
        # Only its last bytes tell whether a gzip file is damaged.
        all(chunks)
        yield TextFile(file, found)


def _declared(file: InputFile) -> str | None:
    """A page's code page. Editors leave the tag as it was when they save a page as Unicode."""
    head = file.head()
    name = html_body_declared_encoding(head) if head.lstrip().startswith(b"<") else None
    if name is None or name.startswith("utf"):
        return None
    with suppress(Refusal):
        if detect_encoding(file.chunks()).startswith("utf"):
            return None
    return name
