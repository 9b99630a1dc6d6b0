"""Reads fact-checks from a file or a web page."""

from collections.abc import Iterator
from itertools import islice
from operator import attrgetter
from pathlib import Path

from core.errors import Refusal
from core.evidence import MAX_CLAIM, FactCheck
from core.progress import Progress, silent
from core.submissions import BadRow
from ingest.evidence.claim_review_files import review_values
from ingest.evidence.claim_reviews import Review, reviews_in, usable_fact_checks
from ingest.evidence.fact_check_tables import FIELDS, table_fact_checks
from ingest.tables import TableOptions, open_table
from ingest.tables.json_stream import Found
from ingest.text.decoding import UNDECODED, undecodable
from ingest.text.json_ld import json_ld_blocks
from ingest.text.peeking import open_text, rereadable

_STEP = "Importing fact-checks"
_MOST_ON_A_PAGE = 100
_WORDS = attrgetter("claim", "title", "rating", "url", "publisher", "writer", "claimant")


def read_fact_checks(
    path: Path, options: TableOptions, progress: Progress = silent
) -> Iterator[FactCheck | BadRow]:
    """Refuses an unreadable or ambiguous file before it yields anything."""
    with rereadable(path) as file:
        with open_text(file, options.encoding, progress) as text:
            if text and not options.columns and (values := review_values(text)):
                for found in values(_STEP):
                    yield from _rows(found, text.encoding)
                return
        with open_table(file, FIELDS, options, progress) as table:
            yield from table_fact_checks(table, _STEP)


def claim_reviews_in(html: str) -> list[FactCheck]:
    """Read a page's fact-checks. Anyone can forge this markup, including its URL and publisher."""
    blocks = [block.value for block in json_ld_blocks(html) if isinstance(block, Found)]
    checks = islice(usable_fact_checks(blocks), _MOST_ON_A_PAGE)
    return list({check.id: check for check in checks}.values())


def _rows(found: Found | BadRow, encoding: str) -> list[FactCheck | BadRow]:
    if isinstance(found, BadRow):
        return [found]
    return [_row(review, found.line, encoding) for review in reviews_in(found.value)]


def _row(review: Review, line: int, encoding: str) -> FactCheck | BadRow:
    if any(UNDECODED in part[:MAX_CLAIM] for part in _WORDS(review)):
        return BadRow(line, f"The review has {undecodable(encoding)}")
    try:
        return review.fact_check()
    except Refusal as refusal:
        return BadRow(line, refusal.message)
