"""Extracts an article's paragraphs from a page, without the menus and notices around them."""

import re
from copy import deepcopy
from dataclasses import dataclass
from itertools import islice, pairwise

from lxml import etree

from core.submissions import Link
from core.text import MAX_TEXT, MAX_TITLE, MAX_URL, normalised
from ingest.pages.furniture import leads_elsewhere_on_site, remove_furniture, remove_teasers
from ingest.pages.metadata import Metadata
from ingest.pages.notices import Notice, notice_in
from ingest.text.markup import Element, TooIntricate, paragraphs

_MAX_ELEMENTS = 4_000
_EDGE = 3
_LONGEST_NOTICE = 300
_SEARCHED = 300
# Only the text of these tags matters, and the extractor would drop the text of some.
_INLINE = ("span", "time", "b", "i", "u", "em", "strong", "font", "abbr", "cite", "sub", "sup")
_BYLINE = re.compile(r"(?:By|BY|Oleh:?) [A-Z][^.!?]{0,80}(?<![,:;\"”])")


@dataclass(frozen=True, slots=True)
class Body:
    paragraphs: tuple[str, ...]
    addresses: tuple[str, ...]
    """The addresses of the article's links, as they are written."""
    teasers: int
    """How many other pages of the site the page advertises."""
    blurbs: frozenset[str]
    """Lines that may only be teasers for those other pages."""
    is_marked: bool
    """Whether the markup calls the page an article."""
    is_walled: bool
    """Whether the page asks the reader to pay or log in before reading on."""


def read_body(page: Element, about: Metadata, link: Link) -> Body:
    is_marked = about.is_article or page.find(".//article//h1") is not None
    is_walled = _is_walled(page)
    content = deepcopy(page)
    remove_furniture(content)
    teasers = remove_teasers(content, link, is_marked)
    banners = _banners_above(about.title, paragraphs(content))
    _keep_only_the_article(content)
    _simplify(content)
    shown = paragraphs(content)
    leads = _leads(content, link).intersection(shown)
    extracted = _extracted(content)
    lines = [line for line in _as_shown(paragraphs(extracted), shown) if line not in banners]
    return Body(
        paragraphs=_trimmed(lines, about, is_marked),
        addresses=tuple(anchor.get("target", "") for anchor in extracted.iter("ref")),
        teasers=teasers + len(leads),
        blurbs=frozenset(leads | {after for line, after in pairwise(shown) if line in leads}),
        is_marked=is_marked,
        is_walled=is_walled,
    )


def _banners_above(title: str | None, shown: list[str]) -> set[str]:
    above = shown[: shown.index(title)] if title and title in shown else []
    return set(filter(_is_banner, above[:_SEARCHED]))


def _leads(content: Element, page: Link) -> set[str]:
    """The words of the links that could be headlines of the site's other pages."""
    anchors = islice(content.iter("a"), _SEARCHED)
    own = (anchor for anchor in anchors if leads_elsewhere_on_site(anchor, page))
    return {line for anchor in own for line in paragraphs(anchor)[:1]}


def _as_shown(lines: list[str], shown: list[str]) -> list[str]:
    """Restore the page's own paragraphs, since the extractor drops repeats and merges some."""
    kept = set(lines)
    joined = "".join(line.replace(" ", "") for line in kept.difference(shown))
    found = [line for line in shown if line in kept or line.replace(" ", "") in joined]
    is_whole = len("".join(found).replace(" ", "")) >= len("".join(lines).replace(" ", ""))
    return found if is_whole else lines


def _keep_only_the_article(content: Element) -> None:
    """Remove what surrounds the article, or the extractor would pad a short article with it."""
    for article in content.xpath("(//h1/ancestor::article[1])[1][p or */p]"):
        if 2 * len("".join(paragraphs(article))) >= len("".join(paragraphs(content))):
            for inner in (article, *article.iterancestors()):
                for other in [*inner.itersiblings(), *inner.itersiblings(preceding=True)]:
                    other.clear()


def _is_walled(page: Element) -> bool:
    content = deepcopy(page)
    etree.strip_elements(content, "aside", "nav", "footer", "header", with_tail=False)
    short = [line for line in paragraphs(content) if len(line) <= _LONGEST_NOTICE]
    return Notice.PAYWALL in map(notice_in, short[:_SEARCHED])


def _extracted(content: Element) -> Element:
    # Imported here because it is slow to load, and most commands read no page.
    from trafilatura import bare_extraction
    from trafilatura.settings import Document, Extractor

    options = Extractor(output_format="python", fast=True, comments=False, links=True)
    document = bare_extraction(content, options=options)
    return document.body if isinstance(document, Document) else etree.Element("body")


def _simplify(content: Element) -> None:
    """Bounds what the extractor is given, since its time grows faster than its input."""
    etree.strip_elements(content, "h1", with_tail=False)
    etree.strip_tags(content, *_INLINE)
    # The extractor would make a cell for every row and column that a table cell spans.
    etree.strip_attributes(content, "colspan", "rowspan")
    room = 2 * MAX_TEXT
    for count, element in enumerate(content.iter()):
        room -= len((element.text or "").strip()) + len((element.tail or "").strip())
        if room < 0 or count > _MAX_ELEMENTS:
            raise TooIntricate
        if element.tag == "div" and all(child.tag == "a" for child in element):
            element.tag = "p" if (element.text or "").strip() else "div"
        for name, value in element.items():
            if len(value) > MAX_URL:
                element.attrib.pop(name)


def _trimmed(lines: list[str], about: Metadata, is_marked: bool) -> tuple[str, ...]:
    """Drop any headline, byline or banner that the markup did not identify as one."""
    heading = {normalised(text) for text in (about.title, about.author) if text}
    start, end = 0, len(lines)
    while start < min(_EDGE, end - 1) and _is_heading(lines[start], heading):
        start += 1
    if is_marked or sum(map(len, lines)) > 4 * _LONGEST_NOTICE:
        while start < min(_EDGE, end) and _is_banner(lines[start]):
            start += 1
        while end > max(start, len(lines) - _EDGE) and _is_banner(lines[end - 1]):
            end -= 1
    return tuple(lines[start:end])


def _is_heading(line: str, known: set[str]) -> bool:
    if _BYLINE.fullmatch(line):
        return all(word[0].isupper() for word in line.split()[:3])
    return len(line) <= MAX_TITLE and normalised(line) in known


def _is_banner(line: str) -> bool:
    return len(line) <= _LONGEST_NOTICE and notice_in(line) in (Notice.CONSENT, Notice.PAYWALL)
