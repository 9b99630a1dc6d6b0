"""The JSON-LD blocks of an HTML page."""

import json
import re
from collections.abc import Iterator

from lxml import etree

from core.submissions import BadRow
from core.text import storable
from ingest.tables.json_stream import DECODER, Found

_START = re.compile(r"\{|\[\s*\{")


def json_ld_blocks(html: str) -> Iterator[Found | BadRow]:
    """A block that is broken is reported only if it seems to hold a ClaimReview."""
    parser = etree.HTMLParser(encoding="utf-8", huge_tree=True)
    page = etree.fromstring(storable(html).encode(), parser)
    for script in () if page is None else page.iter("script"):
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
