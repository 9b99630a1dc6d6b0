"""Turns a command's argument, which is a path or a URL, into a local file."""

import asyncio
import re
import tempfile
from collections.abc import Iterator
from contextlib import aclosing, contextmanager
from pathlib import Path
from typing import IO
from urllib.parse import urlsplit

from core.settings import Settings
from core.submissions import Link
from ingest.fetching.failures import failed
from ingest.fetching.fetcher import Fetcher
from ingest.urls import parse_target

_MAX_BYTES = 1_000_000_000
_SECONDS = 600
_URL = re.compile(r"[a-z][a-z0-9+.-]+://", re.IGNORECASE)
_FILE_NAME = re.compile(r"\w[\w.-]{0,99}")


@contextmanager
def downloaded(file_or_url: str, settings: Settings) -> Iterator[Path]:
    """Yield the path, or a temporary download. This runs an event loop, so do not use it in one."""
    if not _URL.match(file_or_url):
        yield Path(file_or_url)
        return
    link = parse_target(file_or_url)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, _name(link))
        with path.open("wb") as target:
            asyncio.run(_download(link, target, settings))
        yield path


def _name(link: Link) -> str:
    """Name the download. Messages show the name, and its extension tells prose from a table."""
    last = urlsplit(link.url).path.rstrip("/").rpartition("/")[2]
    return last if _FILE_NAME.fullmatch(last) else "download"


async def _download(link: Link, target: IO[bytes], settings: Settings) -> None:
    async with aclosing(Fetcher(settings)) as fetcher:
        reply = await fetcher.save(link, target, max_bytes=_MAX_BYTES, seconds=_SECONDS)
    if reply.status != 200:
        raise failed(
            f"The site answered with status {reply.status}. "
            "Check the address, or download the file yourself and give its path."
        )
