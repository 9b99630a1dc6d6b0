"""Downloading a feed only if it has changed."""

import io
import tempfile
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import urlsplit

from core.errors import ErrorCode, Refusal
from core.feeds import Feed
from core.pages import FeedContent
from core.progress import Progress
from ingest.articles.feeds import read_feed
from ingest.fetching import Reply
from ingest.fetching.failures import refuse_if_temporary
from ingest.urls import parse_link
from workflows.runtime.services import Services

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

MOST_FEED_BYTES, MOST_LIST_BYTES = 2_000_000, 1_000_000_000
_SECONDS = {MOST_FEED_BYTES: 15, MOST_LIST_BYTES: 1_800}


@dataclass(frozen=True, slots=True)
class Download:
    reply: Reply
    path: Path

    @property
    def size(self) -> int:
        return self.path.stat().st_size

    def opening(self) -> bytes:
        with self.path.open("rb") as file:
            return file.read(8_192)

    def noted_in(self, feed: Feed) -> Feed:
        """The feed, such that its next poll asks whether this has changed."""
        etag, modified = (self.reply.headers.get(name, "") for name in ("etag", "last-modified"))
        return replace(feed, etag=_if_plain(etag), modified=_if_plain(modified))


class _Watched(io.BufferedWriter):
    def __init__(self, path: Path, progress: Progress, step: str) -> None:
        super().__init__(io.FileIO(path, "w"))
        self._progress, self._step = progress, step

    def write(self, data: "ReadableBuffer") -> int:
        self._progress(self._step, self.tell())
        return super().write(data)


@asynccontextmanager
async def downloaded(
    services: Services, feed: Feed, most: int, progress: Progress
) -> AsyncIterator[Download | None]:
    """None if it is as it was at the last poll."""
    conditions = {"If-None-Match": feed.etag, "If-Modified-Since": feed.modified}
    headers = {name: value for name, value in conditions.items() if value}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "download")
        with _Watched(path, progress, f"Downloading {name_of(feed)}") as target:
            reply = await services.fetcher.save(
                parse_link(feed.url),
                target,
                headers=headers,
                max_bytes=most,
                seconds=_SECONDS[most],
            )
        if reply.status != 304:
            require_success(reply)
        yield None if reply.status == 304 else Download(reply, path)


def name_of(feed: Feed) -> str:
    """Without the address's query, which can hold a key: the name of a list is public."""
    parts = urlsplit(feed.url)
    return feed.title or f"{parts.netloc}{parts.path}" + (
        f" ({feed.id[-6:]})" if parts.query else ""
    )


def require_success(reply: Reply) -> None:
    refuse_if_temporary(reply.status, reply.headers)
    if not 200 <= reply.status < 300 or reply.status == 206:
        message = f"The feed's address answers with status {reply.status}. Check the address."
        raise Refusal(ErrorCode.FETCH_FAILED, message, "url")


async def content_of(services: Services, download: Download) -> FeedContent:
    reply, kind = download.reply, download.reply.headers.get("content-type")
    if download.size > MOST_FEED_BYTES:
        message = "The feed is over the limit of 2 MB. Give one with only the latest entries."
        raise Refusal(ErrorCode.FETCH_FAILED, message, "url")
    return await services.analysis.run(
        lambda: read_feed(download.path.read_bytes(), reply.link, kind)
    )


def _if_plain(header: str) -> str | None:
    return header if header and header.isascii() and header.isprintable() else None
