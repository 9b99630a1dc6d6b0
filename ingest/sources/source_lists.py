"""Reads a list of rated sources row by row."""

import re
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from itertools import islice
from pathlib import Path

from core.errors import Refusal, invalid
from core.progress import Progress, silent
from core.ratings import Rating
from core.submissions import BadRow, Link
from core.text import normalised
from ingest.articles.columns import filled
from ingest.sources.block_lists import DEFAULT_RATING, is_block_list, listed_sites
from ingest.sources.rating_scales import (
    SATIRE,
    from_number,
    from_reliability,
    from_reporting,
    from_tags,
    number,
)
from ingest.tables import Field, Row, Table, TableOptions, open_table
from ingest.tables.columns import header_key
from ingest.tables.files import TextFile
from ingest.tables.headers import SEARCHED_LINES
from ingest.tables.table import CUT_OFF
from ingest.text.error_values import quoted
from ingest.text.peeking import open_text, rereadable
from ingest.urls import parse_link

_REPORTING = ("reporting", "factual_reporting", "factual", "factuality")

FIELDS = (
    Field("domain", ("site", "website", "host", "url", "source"), required=True),
    Field("rating", ("pc1", "reliability_label", *_REPORTING, "score", "trust", "type"), True),
    # Read only to see whether it says satire.
    Field("bias", ("bias_rating",)),
    Field("type2", ("2nd type",)),
    Field("type3", ("3rd type",)),
)

_STEP = "Importing ratings"
_UNNAMED_FIRST_COLUMN = re.compile(r'(?:"")? *(?=[,;\t|][ "]*type[ "]*[,;\t|][ "]*2nd)', re.I)
# Lin's list has a few television stations as their call sign, an en dash and their domain.
_CALL_SIGN = re.compile(r"^[kw][a-z]{3}–")


def read_ratings(
    path: Path, options: TableOptions, progress: Progress = silent, rating: float | None = None
) -> Iterator[Rating | BadRow]:
    """Refuses an unreadable file, or one on another scale, before it yields anything.

    `rating` is for the sites of a list that gives none.
    """
    with rereadable(path) as file:
        with open_text(file, options.encoding, progress) as text:
            if text and not options.columns and is_block_list(text):
                given = DEFAULT_RATING if rating is None else rating
                yield from (_blocked(each, given) for each in listed_sites(text, _STEP))
                return
        if rating is not None:
            raise invalid("This list has ratings of its own. Leave --rating out.", "rating")
        yield from _from_table(file, options, progress)


def _blocked(listed: tuple[int, str] | BadRow, rating: float) -> Rating | BadRow:
    if isinstance(listed, BadRow):
        return listed
    try:
        return _of_site(_link(listed[1]), rating)
    except Refusal as refusal:
        return BadRow(listed[0], refusal.message)


def _from_table(path: Path, options: TableOptions, progress: Progress) -> Iterator[Rating | BadRow]:
    with (
        _with_whole_header(path, options.encoding) as file,
        open_table(file, FIELDS, options, progress) as table,
    ):
        scale = header_key(table.headers["rating"])
        if scale not in ("type", "reliabilitylabel"):
            _check_scale(table)
        for row in table.rows(_STEP):
            try:
                yield row if isinstance(row, BadRow) else _rating(filled(row.cells), scale)
            except Refusal as refusal:
                yield BadRow(row.line, refusal.message)


@contextmanager
def _with_whole_header(path: Path, encoding: str | None) -> Iterator[Path]:
    """OpenSources gives its column of sites no name, so it is read from a copy that has one."""
    with rereadable(path) as file, open_text(file, encoding, silent) as text:
        if text is None or not _lacks_a_name(text):
            yield file
            return
        with tempfile.TemporaryDirectory() as folder:
            copy = Path(folder, "sources.csv")
            # The byte-order mark overrules the encoding that was given for the original.
            with copy.open("w", encoding="utf-8-sig") as out:
                out.writelines(_named(text))
            yield copy


def _lacks_a_name(text: TextFile) -> bool:
    with suppress(EOFError):
        return any(map(_UNNAMED_FIRST_COLUMN.match, islice(text.lines(), SEARCHED_LINES)))
    return False


def _named(text: TextFile) -> Iterator[str]:
    try:
        for line in text.lines():
            found = _UNNAMED_FIRST_COLUMN.match(line)
            yield "domain" + line[found.end() :] if found else line
    except EOFError:
        raise invalid(CUT_OFF) from None


def _check_scale(table: Table) -> None:
    """Refuse other scales. On a scale to 100, 1 is a very bad rating but would read as the best."""
    fractions, outside, first = 0, 0, None
    for row in table.rows("Checking ratings"):
        if isinstance(row, Row) and (value := number(row.cells.get("rating", ""))) is not None:
            fractions += 0 < value < 1
            if not 0 <= value <= 1:
                outside, first = outside + 1, first or row
    if first and outside >= fractions:
        raise invalid(
            f"Ratings go from 0 to 1, but line {first.line} has {quoted(first.cells['rating'])}. "
            "Bring them to that scale: divide ratings from 0 to 100 by 100.",
            "rating",
        )


def _rating(cells: Mapping[str, str], scale: str) -> Rating:
    site = cells.get("domain", "")
    link = _link(_CALL_SIGN.sub("", site) if scale == "pc1" else site)
    if scale in map(header_key, _REPORTING) and normalised(cells.get("bias", "")) in SATIRE:
        return _of_site(link, None, satire=True)
    if "rating" not in cells:
        raise invalid("The row has no rating. Fill it in, or delete the row.")
    if scale == "reliabilitylabel":
        return _of_site(link, from_reliability(cells["rating"]))
    if scale == "type":
        tags = [normalised(cells[name]) for name in ("rating", "type2", "type3") if name in cells]
        return _of_site(link, from_tags(tags), satire=not SATIRE.isdisjoint(tags))
    if normalised(cells["rating"]) in SATIRE:
        return _of_site(link, None, satire=True)
    is_level = scale in map(header_key, _REPORTING)
    return _of_site(link, (from_reporting if is_level else from_number)(cells["rating"]))


def _of_site(link: Link, value: float | None, satire: bool = False) -> Rating:
    return Rating(link.domain, None if link.key == link.domain else link.key, value, satire)


def _link(site: str) -> Link:
    if not site:
        raise invalid("The row has no domain. Fill it in, or delete the row.")
    try:
        return parse_link(site.removeprefix("*.").replace(". ", "."))
    except Refusal:
        raise invalid(
            f"The domain {quoted(site)} is not a site's address. Write it like herald.example."
        ) from None
