"""Reads fact-checks from a file or a web page."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from hashlib import blake2b
from itertools import islice
from operator import attrgetter
from pathlib import Path
from typing import Self, TypeVar

from core.errors import Refusal
from core.evidence import MAX_CLAIM, FactCheck
from core.progress import Progress, silent
from core.submissions import BadRow
from ingest.evidence.claim_review_files import review_values
from ingest.evidence.claim_reviews import Review, reviews_in, usable_fact_checks
from ingest.evidence.fact_check_ratings import understand
from ingest.evidence.fact_check_tables import FIELDS, table_fact_checks
from ingest.tables import TableOptions, open_table
from ingest.tables.json_stream import Found
from ingest.text.decoding import UNDECODED, undecodable
from ingest.text.json_ld import json_ld_blocks
from ingest.text.peeking import open_text, rereadable

T = TypeVar("T")

_STEP = "Importing fact-checks"
_MOST_ON_A_PAGE = 100
_WORDS = attrgetter("claim", "title", "rating", "url", "publisher", "writer", "claimant")


@dataclass(frozen=True, slots=True)
class Listed:
    """A fact-check in a list that is read again and again."""

    id: str
    digest: int
    """Of what the list says of it."""
    check: FactCheck | None
    """None if the list said the same the last time."""

    @classmethod
    def of(cls, check: FactCheck) -> Self:
        return cls(check.id, _digest(check), check)


def read_fact_checks(
    path: Path, options: TableOptions, progress: Progress = silent
) -> Iterator[FactCheck | BadRow]:
    """Refuses an unreadable or ambiguous file before it yields anything."""
    return _read(path, options, progress, _row)


def read_listed(
    path: Path, known: Mapping[int, str], progress: Progress = silent
) -> Iterator[Listed | BadRow]:
    """`known` has the ids by digest. Passing those reviews over saves much of the work."""

    def listed(review: Review, line: int, encoding: str) -> Listed | BadRow:
        # A later version may understand more ratings.
        if (digest := _digest((review, understand(review.rating)))) in known:
            return Listed(known[digest], digest, None)
        row = _row(review, line, encoding)
        return row if isinstance(row, BadRow) else Listed(row.id, digest, row)

    for row in _read(path, TableOptions(), progress, listed):
        yield Listed.of(row) if isinstance(row, FactCheck) else row


def _read(
    path: Path, options: TableOptions, progress: Progress, row_of: Callable[[Review, int, str], T]
) -> Iterator[T | FactCheck | BadRow]:
    with rereadable(path) as file:
        with open_text(file, options.encoding, progress) as text:
            if text and not options.columns and (values := review_values(text)):
                for found in values(_STEP):
                    if isinstance(found, BadRow):
                        yield found
                        continue
                    for review in reviews_in(found.value):
                        yield row_of(review, found.line, text.encoding)
                return
        with open_table(file, FIELDS, options, progress) as table:
            yield from table_fact_checks(table, _STEP)


def claim_reviews_in(html: str) -> list[FactCheck]:
    """Read a page's fact-checks. Anyone can forge this markup, including its URL and publisher."""
    blocks = [block.value for block in json_ld_blocks(html) if isinstance(block, Found)]
    checks = islice(usable_fact_checks(blocks), _MOST_ON_A_PAGE)
    return list({check.id: check for check in checks}.values())


def _digest(value: object) -> int:
    return int.from_bytes(blake2b(repr(value).encode(), digest_size=7).digest())


def _row(review: Review, line: int, encoding: str) -> FactCheck | BadRow:
    if any(UNDECODED in part[:MAX_CLAIM] for part in _WORDS(review)):
        return BadRow(line, f"The review has {undecodable(encoding)}")
    try:
        return review.fact_check()
    except Refusal as refusal:
        return BadRow(line, refusal.message)
