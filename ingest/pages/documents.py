"""Decodes a reply's bytes and parses them as HTML."""

import re
from contextlib import suppress

from w3lib.encoding import http_content_type_encoding, read_bom, resolve_encoding

from ingest.fetching import Reply
from ingest.fetching.failures import refuse_if_temporary
from ingest.pages.obstacles import unreadable
from ingest.text.code_pages import likely_code_pages, reads_as_western

_HEAD = 65_536
_HTML_TYPES = ("", "text/html", "application/xhtml+xml")
_SIGNATURES = {
    b"%PDF-": "a PDF",
    **dict.fromkeys((b"\x89PNG", b"\xff\xd8\xff", b"GIF87a", b"GIF89a"), "an image"),
    **dict.fromkeys((b"RIFF", b"PK\x03\x04", b"\x1f\x8b"), "a binary file"),
}
_TYPES = {"application/pdf": "a PDF", "image/": "an image", "video/": "a video"}
# Python also has codecs that are no encoding of pages, and punycode takes quadratic time.
_WEB_CODECS = ("utf-8", "utf-16", "cp", "iso", "koi8", "mac-", "gb", "big5", "euc", "shift", "tis")
_HTML_START = re.compile(rb"\s*<(?:!doctype html|html)", re.IGNORECASE)
_COMMENT = re.compile(rb"<!--.*?(?:-->|\Z)", re.DOTALL)
_DECLARED = re.compile(
    rb"<(?:meta\b[^<>]{0,200}?charset|\?xml[^<>]{0,50}?encoding) ?= ?[\"']?([\w-]{1,30})", re.I
)


def html_of(reply: Reply) -> str:
    refuse_if_temporary(reply.status, reply.headers)
    if not 200 <= reply.status < 300:
        raise unreadable(f"The site answered with status {reply.status}")
    content_type = reply.headers.get("content-type", "")
    if kind := _other_kind(reply.body, content_type.partition(";")[0].strip().lower()):
        raise unreadable(f"The address holds {kind}, not a web page")
    return _decoded(reply.body, content_type)


def _other_kind(body: bytes, media_type: str) -> str | None:
    for signature, kind in _SIGNATURES.items():
        if body.startswith(signature):
            return kind
    if media_type in _HTML_TYPES or _HTML_START.match(body):
        return None
    kinds = (kind for start, kind in _TYPES.items() if media_type.startswith(start))
    return next(kinds, "another kind of file")


def _decoded(body: bytes, content_type: str) -> str:
    marked, mark = read_bom(body)
    if marked and mark:
        return body[len(mark) :].decode(marked, "replace")
    labels = (http_content_type_encoding(content_type), _in_meta(body))
    named = [name for name in labels if name and name.startswith(_WEB_CODECS)]
    # Servers announce Latin-1 by default, and any bytes decode as it, so it is trusted last.
    named.sort(key=lambda name: name == "cp1252")
    for name in [*(name for name in named if name != "cp1252"), "utf-8"]:
        with suppress(UnicodeError):
            return body.decode(name)
    return body.decode(named[0] if named and named[0] != "utf-8" else _guessed(body), "replace")


def _in_meta(body: bytes) -> str | None:
    found = _DECLARED.search(_COMMENT.sub(b"", body[:_HEAD]))
    name = resolve_encoding(found[1].decode()) if found else None
    # A tag that could be read as ASCII is not in a wide encoding, whatever it says.
    return "utf-8" if name and name.startswith(("utf-16", "utf-32")) else name


def _guessed(body: bytes) -> str:
    sample = b"\n".join(part for part in re.split(rb"[<>]", body) if not part.isascii())[:_HEAD]
    as_utf8 = sample.decode("utf-8", "ignore")
    if len(as_utf8.encode()) - len(as_utf8) > len(sample) - len(as_utf8.encode()):
        return "utf-8"
    return "cp1252" if reads_as_western(sample) else [*likely_code_pages(sample), "cp1252"][0]
