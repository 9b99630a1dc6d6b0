"""Parses untrusted HTML within limits, and reads it as plain text."""

from collections.abc import Mapping
from typing import Any, TypeAlias

from lxml import etree, html

from core.text import storable

Element: TypeAlias = Any
"""An lxml element. lxml has no type annotations."""

_MAX_ELEMENTS = 40_000
_MAX_ATTRIBUTES = 200
_BLOCKS = frozenset(
    {
        *("p", "div", "br", "hr", "li", "ul", "ol", "dl", "dt", "dd", "pre", "blockquote"),
        *("h1", "h2", "h3", "h4", "h5", "h6", "table", "tr", "td", "th", "figure", "figcaption"),
        *("article", "section", "main", "header", "footer", "aside", "nav", "form", "button"),
        # trafilatura's names for some of these tags.
        *("head", "lb", "list", "item", "quote", "row", "cell"),
    }
)
_UNSHOWN = frozenset({"script", "style", "template", "title"})
_CONTROLS_AS_SPACES = bytes(b if b >= 32 or b in b"\t\n\r" else 32 for b in range(256))


class TooIntricate(Exception):
    """The markup would take too long to read."""


class _Census:
    """A dry run, because building an element takes time quadratic in its attributes."""

    def __init__(self) -> None:
        self._elements = 0

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        self._elements += 1
        if self._elements > _MAX_ELEMENTS or len(attributes) > _MAX_ATTRIBUTES:
            raise TooIntricate

    def close(self) -> None:
        pass


def parse_html(markup: str) -> Element:
    # A parser cannot serve two threads at once, so each call makes its own.
    data = storable(markup).encode().translate(_CONTROLS_AS_SPACES) or b" "
    etree.fromstring(data, etree.HTMLParser(encoding="utf-8", target=_Census()))
    parser = html.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True)
    root = etree.fromstring(data, parser)
    return parser.makeelement("html") if root is None else root


def paragraphs(root: Element) -> list[str]:
    """The text of each block, on one line."""
    blocks: list[list[str]] = [[]]
    for event, element in etree.iterwalk(root, ("start", "end")):
        if element.tag in _BLOCKS:
            blocks.append([])
        if event == "start" and element.tag not in _UNSHOWN:
            blocks[-1].append(element.text or "")
        elif event == "end" and element is not root:
            blocks[-1].append(element.tail or "")
    return [line for block in blocks if (line := " ".join("".join(block).split()))]


def shortened(text: str | None, limit: int) -> str | None:
    """Make one storable line. Users cannot fix another site's field, so it is cut, not refused."""
    line = " ".join(storable((text or "")[: 4 * limit]).split())
    return (line if len(line) <= limit else line[: limit - 1] + "…") or None
