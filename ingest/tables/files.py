"""A file that can be read several times over, whether it is plain, gzipped or a pipe."""

import gzip
import io
import re
import shutil
import sys
import tempfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO, cast

from core.errors import invalid
from core.progress import Progress
from ingest.tables.table import MAX_ROW
from ingest.text.decoding import MARK_ERRORS

CHUNK = 65_536
_PIECE = 4_096
_GZIP = b"\x1f\x8b"
# Joined files carry a byte-order mark in the middle, and DOS programs end a file with Ctrl-Z.
MARKS = "\ufeff\x1a"
_TOP_NOTE = re.compile(r"\ufeff?(?://|#|```).*\n")
_FENCE = re.compile(r"```\n?")


class InputFile:
    """Reading a gzip file that is cut off gives what there is, and then raises EOFError."""

    def __init__(self, stream: IO[bytes], progress: Progress) -> None:
        self._stream = stream
        self._progress = progress
        self.size = stream.seek(0, io.SEEK_END)
        stream.seek(0)
        self._gzipped = stream.read(2) == _GZIP

    def chunks(self, step: str | None = None) -> Iterator[bytes]:
        with self._from_start() as stream, suppress(EOFError):
            while chunk := stream.read1(CHUNK):
                self.report(step)
                yield chunk

    def head(self) -> bytes:
        return next(self.chunks(), b"")

    @contextmanager
    def text(self, encoding: str) -> Iterator[IO[str]]:
        with self._from_start() as stream:
            text = io.TextIOWrapper(cast(IO[bytes], stream), encoding, MARK_ERRORS)
            try:
                yield text
            finally:
                if not text.closed:
                    text.detach()

    def report(self, step: str | None, share: float | None = None) -> None:
        if step:
            done = self._stream.tell() if share is None else int(share * self.size)
            self._progress(step, done, self.size)

    @contextmanager
    def _from_start(self) -> Iterator[io.BufferedIOBase]:
        self._stream.seek(0)
        if not self._gzipped:
            yield cast(io.BufferedIOBase, self._stream)
            return
        try:
            with gzip.GzipFile(fileobj=self._stream, mode="rb") as unpacked:
                yield unpacked
        except (gzip.BadGzipFile, zlib.error):
            raise invalid("The gzip file is damaged. Get a new copy of it.") from None


@dataclass(frozen=True, slots=True)
class TextFile:
    file: InputFile
    encoding: str
    skips_notes: bool = False
    """Whether comments at the top, and the fences of a Markdown block, are read as empty lines."""

    def pieces(self, step: str | None = None) -> Iterator[str]:
        """The text in pieces of bounded length, none of which goes past the end of a line."""
        unreported, at_top = CHUNK, True
        with self.file.text(self.encoding) as text:
            while piece := text.readline(_PIECE):
                unreported += len(piece)
                if unreported >= CHUNK:
                    self.file.report(step)
                    unreported = 0
                if self.skips_notes and (_TOP_NOTE if at_top else _FENCE).fullmatch(piece):
                    piece = "\n"
                at_top = at_top and piece.isspace()
                yield piece
        self.file.report(step)

    def lines(self, step: str | None = None) -> Iterator[str]:
        """The physical lines. One longer than MAX_ROW is cut a little after that."""
        parts: list[str] = []
        for piece in self.pieces(step):
            if (len(parts) - 1) * _PIECE <= MAX_ROW:
                parts.append(piece)
            if piece.endswith("\n"):
                yield "".join(parts).lstrip(MARKS)
                parts = []
        if parts:
            yield "".join(parts).strip(MARKS)


@contextmanager
def open_file(path: Path, progress: Progress) -> Iterator[InputFile]:
    """Opens a path, or standard input for "-". A pipe is first copied to a temporary file."""
    with ExitStack() as stack:
        try:
            is_stdin = str(path) == "-"
            stream: IO[bytes] = (
                sys.stdin.buffer if is_stdin else stack.enter_context(path.open("rb"))
            )
            if is_stdin or not stream.seekable():
                copy = stack.enter_context(tempfile.TemporaryFile())
                shutil.copyfileobj(stream, copy)
                stream = copy
            file = InputFile(stream, progress)
        except OSError as error:
            raise invalid(
                f"Cannot read {path}: {error.strerror}. Give the path of a file that you may read."
            ) from None
        yield file
