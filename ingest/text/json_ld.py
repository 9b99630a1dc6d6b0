"""The JSON-LD blocks of an HTML page, and its ClaimReview microdata in the same form."""

import json
import re
from collections.abc import Iterator

from lxml import etree

from core.submissions import BadRow
from core.text import storable
from ingest.tables.json_stream import DECODER, Found, JsonObject
from ingest.text.markup import Element

_START = re.compile(r"\{|\[\s*\{")
_REVIEWS = "//*[contains(@itemtype, 'schema.org/ClaimReview')]"
_MOST_ITEMS, _DEEPEST = 100, 4
_VALUES = ("content", "datetime", "href", "src", "value")


def json_ld_blocks(html: str) -> Iterator[Found | BadRow]:
    """A block that is broken is reported only if it seems to hold a ClaimReview."""
    parser = etree.HTMLParser(encoding="utf-8", huge_tree=True)
    page = etree.fromstring(storable(html).encode(), parser)
    if page is None:
        return
    for item in page.xpath(_REVIEWS)[:_MOST_ITEMS]:
        yield Found("", item.sourceline or 1, _item(item, 0), in_list=False)
    for script in page.iter("script"):
        if "ld+json" not in script.get("type", "").lower():
            continue
        block, line = script.text or "", script.sourceline or 1
        # Some sites wrap the block in a comment or a CDATA section, or end it with a semicolon.
        start = _START.search(block)
        try:
            value, _ = DECODER.raw_decode(block, start.start() if start else 0)
        except (json.JSONDecodeError, RecursionError):
            if "ClaimReview" in block:
                yield BadRow(line, "The ClaimReview in this script is broken JSON. Mend it.")
        else:
            yield Found("", line, value, in_list=False)


def _item(scope: Element, depth: int) -> JsonObject:
    members: dict[str, list[object]] = {"@type": [*scope.get("itemtype", "").split()]}
    waiting = list(reversed(scope))
    while waiting:
        element = waiting.pop()
        if not isinstance(element.tag, str) or "ClaimReview" in element.get("itemtype", ""):
            continue
        is_scope = "itemscope" in element.attrib
        if names := element.get("itemprop", "").split()[:_DEEPEST]:
            value = _item(element, depth + 1) if is_scope and depth < _DEEPEST else _value(element)
            for name in names:
                members.setdefault(name, []).append(value)
        elif not is_scope:
            waiting += reversed(element)
    return JsonObject(list(members.items()))


def _value(element: Element) -> str:
    given = next(filter(None, map(element.get, _VALUES)), None)
    return str(given or "".join(element.itertext()))
