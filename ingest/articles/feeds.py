"""Reads RSS and Atom feeds."""

import pickle
import re
import subprocess
import sys
from collections.abc import Mapping
from datetime import UTC, datetime
from typing import Any

from feedparser.encodings import convert_to_utf8

from core.pages import FeedContent, FeedEntry
from core.submissions import Link
from core.text import MAX_NAME, MAX_TEXT, MAX_TITLE, storable
from ingest.articles import feed_process
from ingest.fetching.failures import failed
from ingest.relative_links import resolved
from ingest.text.markup import TooIntricate, paragraphs, parse_html, shortened

_MAX_TAGS = 200_000
# Up to this size, even quadratic work costs no more than starting a process.
_HARMLESS_BYTES = 4_000
_LEAST_SECONDS = 2
_BYTES_PER_SECOND = 300_000
_YEARS = range(1600, 2200)
_COMMENT_OR_TAG = re.compile(rb"<!--.*?(?:-->|\Z)|(<\w)", re.DOTALL)
_ROOT = re.compile(rb"<(?:\w+:)?(?:rss|feed|RDF)\b")
_ADDRESS_THEN_NAME = re.compile(r"[^\s@]+@[^\s@]+ \((.+)\)")


def read_feed(body: bytes, link: Link, content_type: str | None = None) -> FeedContent:
    """`link` is where the feed was found. Nothing that the feed names is opened."""
    parsed = _parse(body, content_type)
    entries = (_entry(item, link) for item in parsed["entries"])
    title = _plain(parsed["feed"].get("title_detail"))
    return FeedContent(shortened(title, MAX_TITLE), tuple(filter(None, entries)))


def _parse(body: bytes, content_type: str | None) -> Any:
    if body.count(b"<") > _MAX_TAGS:
        raise failed("The feed is too large to read. Give one with only the latest articles.")
    # As with the parser, broken input makes the decoder fail in undocumented ways.
    try:
        xml = _from_root(body, content_type)
    except Exception:
        xml = b""
    if parsed := feed_process.parsed(xml) if len(xml) <= _HARMLESS_BYTES else _parsed_apart(xml):
        return parsed
    raise failed(
        "The address does not hold an RSS or Atom feed. Give the address of the site's feed, "
        "which often ends in /feed or .xml."
    )


def _parsed_apart(xml: bytes) -> Any:
    seconds = _LEAST_SECONDS + len(xml) // _BYTES_PER_SECOND
    # -P stops files in the program's folder from shadowing modules of the same name.
    command = [sys.executable, "-P", feed_process.__file__, str(seconds)]
    ended = subprocess.run(command, input=xml, capture_output=True)
    if ended.returncode:
        raise failed("The feed's markup is too intricate to read. Give another feed of the site.")
    return pickle.loads(ended.stdout)


def _from_root(body: bytes, content_type: str | None) -> bytes:
    """Return the XML as UTF-8 without its DOCTYPE, whose entities can expand to gigabytes."""
    data: bytes = convert_to_utf8({"content-type": content_type} if content_type else {}, body, {})
    root = next((found for found in _COMMENT_OR_TAG.finditer(data) if found[1]), None)
    return b"<?xml version='1.0'?>" + data[root.start() :] if root else b""


def _entry(item: Mapping[str, Any], base: Link) -> FeedEntry | None:
    link = resolved(_address(item), base)
    if link is None:
        return None
    texts = [_plain(part) for part in (*item.get("content", ()), item.get("summary_detail"))]
    return FeedEntry(
        link=link,
        title=shortened(_plain(item.get("title_detail")), MAX_TITLE),
        text=max(texts, key=len)[:MAX_TEXT] or None,
        author=_author(item),
        published_at=_published(item),
        updated=str(item["updated"])[:100] if "updated" in item else "",
    )


def _address(item: Mapping[str, Any]) -> str | None:
    address: str = item.get("link") or ""
    # feedparser uses an entry's id when it has no link, but an id such as 17 is not an address.
    is_id = not any(link.get("href") == address for link in item.get("links", ()))
    return None if is_id and not address.lower().startswith(("http:", "https:")) else address


def _plain(part: Mapping[str, str] | None) -> str:
    if not part:
        return ""
    if "html" not in part.get("type", ""):
        return storable(part.get("value", "")).strip()
    try:
        return "\n\n".join(paragraphs(parse_html(part.get("value", ""))))
    except TooIntricate:
        return ""


def _author(item: Mapping[str, Any]) -> str | None:
    author = shortened(item.get("author"), MAX_NAME)
    if found := _ADDRESS_THEN_NAME.fullmatch(author or ""):
        return found[1]
    if author and "@" in author:
        return shortened(item.get("author_detail", {}).get("name"), MAX_NAME)
    return author


def _published(item: Mapping[str, Any]) -> datetime | None:
    for key in ("published_parsed", "updated_parsed"):
        if key in item and (at := item[key]) and at.tm_year in _YEARS:
            year, month, day, hour, minute, second = at[:6]
            return datetime(year, month, day, hour, minute, min(second, 59), tzinfo=UTC)
    return None


def is_feed(opening: bytes) -> bool:
    """Whether a file that begins so is RSS or Atom."""
    root = next((found for found in _COMMENT_OR_TAG.finditer(opening) if found[1]), None)
    is_markup = opening.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<")
    return bool(is_markup and root and _ROOT.match(opening, root.start()))
