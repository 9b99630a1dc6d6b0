"""Finds the ClaimReview data in a file: in a page's scripts, in a feed, or in JSON values."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import islice

from core.errors import invalid
from core.submissions import BadRow
from ingest.evidence.claim_reviews import reviews_in
from ingest.tables.columns import Columns, Field
from ingest.tables.files import MARKS, TextFile
from ingest.tables.json_shapes import Values, find_values, is_json_lines
from ingest.tables.json_stream import BrokenJson, Found, JsonStream
from ingest.tables.table import CUT_OFF
from ingest.text.json_ld import json_ld_blocks

_MARKUP = re.compile(r"<(?:[!?]|(?:html|head|body|script|meta|div|table)\b)", re.IGNORECASE)
_TELLING_KEYS = Columns([Field("@type", ("@graph", "claimReviewed", "claims", "claimReview"))], {})
_FEED_LISTS = ("dataFeedElement", "claims")
_SAMPLED = 100


def review_values(text: TextFile) -> Values | None:
    """The JSON values to look for reviews in, or None if the file has none and may be a table."""
    opening = _first_piece(text)
    if _MARKUP.match(opening):
        return _page_values(text)
    text = replace(text, skips_notes=True)
    by_line = is_json_lines(text, _TELLING_KEYS)
    values = find_values(text, _TELLING_KEYS, None) if by_line else partial(_streamed, text)
    if any(map(_holds_review, islice(values(None), _SAMPLED))):
        return values
    # Read as a table, broken markup would give reviews without the nodes that they name.
    if opening.startswith(("{", "[")) and '"ClaimReview"' in opening:
        _refuse_broken(islice(values(None), _SAMPLED))
    return None


def _refuse_broken(values: Iterable[Found | BadRow]) -> None:
    if broken := next((each for each in values if isinstance(each, BadRow)), None):
        raise invalid(f"Line {broken.line}: {broken.problem}")


def _holds_review(found: Found | BadRow) -> bool:
    return isinstance(found, Found) and any(reviews_in(found.value))


def _first_piece(text: TextFile) -> str:
    with suppress(EOFError):
        return next(filter(None, (piece.strip(MARKS).strip() for piece in text.pieces())), "")
    return ""


def _page_values(text: TextFile) -> Values:
    try:
        blocks = list(json_ld_blocks("".join(text.pieces())))
    except EOFError:
        raise invalid(CUT_OFF) from None
    if any(map(_holds_review, blocks)):
        return lambda step: iter(blocks)
    _refuse_broken(blocks)
    raise invalid(
        "The page has no ClaimReview. Give the page of a single fact-check, "
        "or a table with a claim column."
    )


def _streamed(text: TextFile, step: str | None) -> Iterator[Found | BadRow]:
    """A feed is one object that can be too large to hold, so its list is read item by item."""
    is_feed = _is_feed(text)
    stream = JsonStream(text.pieces(step))
    try:
        if is_feed:
            yield from stream.contents()
        yield from stream.values()
    except BrokenJson as broken:
        yield BadRow(broken.line, broken.problem, ends_the_file=True)


def _is_feed(text: TextFile) -> bool:
    with suppress(BrokenJson):
        members = islice(JsonStream(text.pieces()).contents(), _SAMPLED)
        return any(found.in_list and found.path in _FEED_LISTS for found in members)
    return False
