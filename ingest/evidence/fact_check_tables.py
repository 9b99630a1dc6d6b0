"""The columns of a table of fact-checks, and how a row becomes one."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress

from core.errors import Refusal, invalid
from core.evidence import MAX_CLAIM, FactCheck
from core.submissions import BadRow
from core.text import MAX_COMMENT, MAX_NAME, MAX_TITLE, accepted
from ingest.articles.columns import filled
from ingest.evidence.appearances import appearances
from ingest.evidence.claim_reviews import plain_text
from ingest.evidence.fact_check_ratings import understand
from ingest.evidence.optional_cells import optional
from ingest.tables import Field, Row, Table
from ingest.text.dates import DateOrder, DateSurvey, parse_date
from ingest.text.error_values import quoted
from ingest.urls import parse_link

_CLAIM = ("claim_reviewed", "claimReview.claimReviewed", "claim_text", "vclaim", "statement")
_RATING = ("textual_rating", "review_rating.alternate_name", "rating.alternateName", "verdict")
_DATE = ("review_date", "claimReview.datePublished", "date_published", "published_at", "published")
_PUBLISHER = ("publisher.name", "claimReview.author.name", "fact_checker")
_CLAIM_DATE = ("itemReviewed.datePublished", "creativeWork.datePublished")
_APPEARANCE = ("appearances", "first_appearance", "itemReviewed.appearance", "claim_url")
_ADDRESSES = re.compile(r"\s+|[,;|](?=\s|https?:)")
_MARKUP = re.compile(r"</[a-z]{1,10}>|<br ?/?>", re.IGNORECASE)
# pandas writes 12 as 12.0 once a column has a gap, and the id must not change with that.
_FLOAT_ID = re.compile(r"^(\d+)\.0$")

FIELDS = (
    Field("claim", (*_CLAIM, "klaim", "text"), required=True, joiner=" "),
    Field("id", ("claim_id", "vclaim_id")),
    Field("title", ("headline", "claimReview.headline", "extra_title", "judul")),
    Field("rating", (*_RATING, "veracity", "label")),
    Field("url", ("review_url", "claimReview.url", "link", "tautan")),
    Field("publisher", (*_PUBLISHER, "organisation", "organization")),
    Field("date", (*_DATE, "tanggal")),
    # Not `creativeWork_author_name`: tables that have it often put the fact-check's writer there.
    Field("claimant", ("claim_author", "itemReviewed.author.name", "speaker")),
    Field("claim_date", _CLAIM_DATE),
    Field("appearance", _APPEARANCE, joiner=" "),
)


def table_fact_checks(table: Table, step: str) -> Iterator[FactCheck | BadRow]:
    order = _date_order(table) if "date" in table.headers else None
    for row in table.rows(step):
        try:
            yield row if isinstance(row, BadRow) else _fact_check(filled(row.cells), order)
        except Refusal as refusal:
            yield BadRow(row.line, refusal.message)


def _date_order(table: Table) -> DateOrder | None:
    dates = DateSurvey()
    for row in table.rows("Checking dates"):
        if isinstance(row, Row):
            dates.add(row.line, row.cells.get("date", ""))
    if dates.unclear and dates.day_first == dates.month_first:
        line, date = dates.unclear
        raise invalid(
            f"The date {quoted(date)} on line {line} could have the day or the month first. "
            "Write dates like 2024-03-31, or do without them by adding --column date=",
            "column",
        )
    return dates.order()


def _fact_check(cells: Mapping[str, str], order: DateOrder | None) -> FactCheck:
    claim = accepted(cells.get("claim"), "claim", MAX_CLAIM)
    if claim is None:
        raise invalid("The row has no claim. Fill it in, or delete the row.", "claim")
    rating = accepted(cells.get("rating"), "rating", MAX_COMMENT)
    link, claimed_at = optional(cells, "url", parse_link), None
    with suppress(Refusal):
        claimed_at = optional(cells, "claim_date", lambda date: parse_date(date, order))
    return FactCheck(
        claim=plain_text(claim) if _MARKUP.search(claim) else claim,
        title=accepted(cells.get("title"), "title", MAX_TITLE),
        rating=rating,
        label=understand(rating),
        link=link,
        publisher=accepted(cells.get("publisher"), "publisher", MAX_NAME),
        published_at=optional(cells, "date", lambda date: parse_date(date, order)),
        external_id=accepted(_FLOAT_ID.sub(r"\1", cells.get("id", "")), "id", MAX_NAME),
        claimant=accepted(cells.get("claimant", "")[:MAX_NAME], "claimant", MAX_NAME),
        claimed_at=claimed_at,
        appearances=appearances(_ADDRESSES.split(cells.get("appearance", "")), link),
    )
