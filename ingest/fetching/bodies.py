"""Reads a reply's body within a size limit. It decompresses too, as httpx would set no limit."""

import zlib
from collections.abc import AsyncIterator
from typing import IO, cast

import httpx

from core.errors import ErrorCode, Refusal
from ingest.fetching.failures import failed, failed_for_now

_PIECE = 65_536
_GZIP_OR_ZLIB = zlib.MAX_WBITS | 32


class TooLong(Refusal):
    """The reply went on past the limit."""


async def copy_body(response: httpx.Response, target: IO[bytes], max_bytes: int) -> None:
    coding = response.headers.get("content-encoding", "").strip().lower()
    chunks = _limited(aiter(cast(httpx.AsyncByteStream, response.stream)), max_bytes)
    if coding in ("gzip", "x-gzip", "deflate"):
        chunks = _limited(_unpacked(chunks), max_bytes)
    elif coding not in ("", "identity", "none", "utf-8"):
        raise failed("The site packed its reply in a way that was not asked for. Try another.")
    async for chunk in chunks:
        target.write(chunk)


async def _limited(chunks: AsyncIterator[bytes], max_bytes: int) -> AsyncIterator[bytes]:
    size = 0
    async for chunk in chunks:
        size += len(chunk)
        if size > max_bytes:
            message = f"The reply is larger than {max_bytes:,} bytes. Give a smaller one."
            raise TooLong(ErrorCode.FETCH_FAILED, message, "url")
        yield chunk


async def _unpacked(chunks: AsyncIterator[bytes]) -> AsyncIterator[bytes]:
    unpacker, begun = zlib.decompressobj(_GZIP_OR_ZLIB), False
    try:
        async for packed in chunks:
            begun = True
            while not unpacker.eof and (piece := unpacker.decompress(packed, _PIECE)):
                yield piece
                packed = unpacker.unconsumed_tail
    except zlib.error:
        raise failed_for_now("The site's compressed reply is damaged. Try again later.") from None
    if begun and not unpacker.eof:
        raise failed_for_now("The site's compressed reply is cut off. Try again later.")
