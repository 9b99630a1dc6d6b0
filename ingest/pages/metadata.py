"""Reads an article's title, author and date from a page's markup."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from html import unescape
from itertools import islice

from core.errors import Refusal
from core.submissions import Link
from core.text import MAX_NAME, MAX_TITLE, normalised
from ingest.pages.linked_data import read_linked_data
from ingest.text.dates import parse_date
from ingest.text.markup import Element, paragraphs, shortened

_SEPARATOR = re.compile(r"( [-|–—·•»/] | :: |｜)")
_BY = re.compile(r"^(?:written by|by|oleh|penulis|von|par|por)[: ]+", re.IGNORECASE)
_AFTER_NAME = re.compile(r" [-|–—·•] |,? (?:on |published |updated )|,? \w* ?\d", re.IGNORECASE)
_AUTHOR_TAGS = ("author", "article:author", "dc.creator", "parsely-author", "byl")
_DATE_TAGS = (
    *("article:published_time", "datepublished", "og:published_time", "parsely-pub-date"),
    *("pubdate", "publishdate", "publish-date", "dc.date.issued", "dc.date", "date"),
)
_NOT_BESIDE = (
    "[not(ancestor::aside or ancestor::nav or ancestor::footer[not(ancestor::article)]"
    " or ancestor::*[contains(@class, 'comment') or contains(@id, 'comment')"
    " or contains(@class, 'related')][not(self::body or self::main or self::article)])]"
)
_BYLINES = (
    "//body//*[@rel='author' or @itemprop='author' or @class='author' or @class='author-name']",
    "//body//*[contains(@class, 'byline')]",
)
_TIMES = (
    "//*[@itemprop='datePublished']",
    "//time[ancestor::article or ancestor::main or ../h1 or ../../h1[not(parent::body)]]"
    "[not(contains(@class, 'updated') and not(contains(@class, 'published')))]"
    "[not(@itemprop='dateModified')]",
)


@dataclass(frozen=True, slots=True)
class Metadata:
    title: str | None
    author: str | None
    published_at: datetime | None
    is_article: bool
    """Whether its markup says so."""
    is_restricted: bool
    """Whether its markup says that it is for subscribers."""


def read_metadata(page: Element, link: Link) -> Metadata:
    tags, data = _meta_tags(page), read_linked_data(page)
    titles = [tags.get("og:title"), data.headline, page.findtext("head/title")]
    names = [tags.get("og:site_name"), data.publisher, link.domain, link.domain.split(".")[0]]
    authors = [data.author, *map(tags.get, _AUTHOR_TAGS), *map(_text, _found(page, _BYLINES))]
    times = [t.get("datetime") or t.get("content") or _text(t) for t in _found(page, _TIMES)]
    return Metadata(
        title=_title(_lines(titles), _lines(map(_text, islice(page.iter("h1"), 5))), _lines(names)),
        author=next(filter(None, map(_name, _lines(authors))), None),
        published_at=_first_date([data.published, *map(tags.get, _DATE_TAGS), *times]),
        is_article=data.is_article or tags.get("og:type", "").lower() == "article",
        is_restricted=data.is_restricted or tags.get("article:content_tier") == "locked",
    )


def _meta_tags(page: Element) -> Mapping[str, str]:
    tags: dict[str, str] = {}
    for tag in page.iter("meta"):
        name = tag.get("property") or tag.get("name") or tag.get("itemprop") or ""
        if content := tag.get("content", "").strip():
            tags.setdefault(name.lower(), content)
    return tags


def _found(page: Element, paths: Iterable[str]) -> Iterator[Element]:
    for path in paths:
        yield from page.xpath(f"({path})[position() <= 20]{_NOT_BESIDE}")[:1]


def _text(element: Element) -> str:
    return " ".join(paragraphs(element))


def _lines(texts: Iterable[str | None]) -> list[str]:
    return [line for text in texts if (line := shortened(text, MAX_TITLE))]


def _title(titles: list[str], headings: list[str], site_names: list[str]) -> str | None:
    """Find the headline that readers see, using the page's titles to pick the right heading."""
    site = set(map(_letters, site_names))
    headings = [heading for heading in headings if _letters(heading) not in site]
    for title in map(unescape, titles):
        longest = max(map(len, _SEPARATOR.split(title)))
        for heading in headings:
            if len(heading) >= longest and _letters(heading) in _letters(title):
                return heading
    if not titles:
        return next(iter(headings), None)
    return shortened(_without_site(unescape(titles[0]), site), MAX_TITLE)


def _without_site(title: str, site: set[str]) -> str:
    parts = _SEPARATOR.split(title)
    if len(parts) == 1:
        return title
    if _letters(parts[0]) in site:
        return "".join(parts[2:])
    rest, separator, last = "".join(parts[:-2]), parts[-2], parts[-1]
    # A dash is also a headline's own punctuation, so what follows it has to look like a name.
    is_name = separator.strip() in "|｜" or (last.istitle() and len(last.split()) <= 4)
    return rest if _letters(last) in site or (is_name and len(last) < len(rest)) else title


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, normalised(text).removeprefix("the ")))


def _name(byline: str) -> str | None:
    if "://" in byline:
        return None
    return shortened(_AFTER_NAME.split(_BY.sub("", unescape(byline)))[0], MAX_NAME)


def _first_date(texts: Iterable[str | None]) -> datetime | None:
    for text in filter(None, texts):
        with suppress(Refusal):
            return parse_date(text)
    return None
