"""The columns of a table of fact-checks, and how a row becomes one."""

import re
from collections.abc import Iterator, Mapping

from core.errors import Refusal, invalid
from core.evidence import MAX_CLAIM, FactCheck
from core.submissions import BadRow
from core.text import MAX_COMMENT, MAX_NAME, MAX_TITLE, accepted
from ingest.articles.columns import filled
from ingest.evidence.fact_check_ratings import understand
from ingest.evidence.optional_cells import optional
from ingest.tables import Field, Row, Table
from ingest.text.dates import DateOrder, DateSurvey, parse_date
from ingest.text.error_values import quoted
from ingest.urls import parse_link

_CLAIM = ("claim_reviewed", "claim_text", "vclaim", "statement", "klaim", "text")
_RATING = ("textual_rating", "review_rating.alternate_name", "verdict", "veracity", "label")
_DATE = ("review_date", "date_published", "published_at", "published", "tanggal")
# pandas writes 12 as 12.0 once a column has a gap, and the id must not change with that.
_FLOAT_ID = re.compile(r"^(\d+)\.0$")

FIELDS = (
    Field("claim", _CLAIM, required=True, joiner=" "),
    Field("id", ("claim_id", "vclaim_id")),
    Field("title", ("headline", "judul")),
    Field("rating", _RATING),
    Field("url", ("review_url", "link", "tautan")),
    Field("publisher", ("publisher.name", "fact_checker", "organisation", "organization")),
    Field("date", _DATE),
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
    return FactCheck(
        claim=claim,
        title=accepted(cells.get("title"), "title", MAX_TITLE),
        rating=rating,
        label=understand(rating),
        link=optional(cells, "url", parse_link),
        publisher=accepted(cells.get("publisher"), "publisher", MAX_NAME),
        published_at=optional(cells, "date", lambda date: parse_date(date, order)),
        external_id=accepted(_FLOAT_ID.sub(r"\1", cells.get("id", "")), "id", MAX_NAME),
    )
