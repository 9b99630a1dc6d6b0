"""Reads a file of articles row by row."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from core.errors import Refusal, invalid
from core.progress import Progress, silent
from core.submissions import ArticleRow, BadRow
from core.votes import Choice
from ingest.articles.columns import FIELDS, filled, submission
from ingest.articles.labels import Labels, LabelSurvey
from ingest.tables import Row, Table, TableOptions, open_table
from ingest.text.dates import DateOrder, DateSurvey


@dataclass(frozen=True, slots=True)
class ArticleOptions:
    columns: Mapping[str, str] = field(default_factory=dict)
    """Maps a field to its column's header. An empty header leaves the field out."""
    label: Choice | None = None
    """The label of every row, whatever a label column says."""
    ignore_labels: bool = False
    fake_value: str | None = None
    date_order: DateOrder | None = None
    encoding: str | None = None
    sheet: str | None = None


@dataclass(frozen=True, slots=True)
class _Conventions:
    """How to read labels and dates, which only the whole file or the user can settle."""

    labels: Labels
    date_order: DateOrder | None
    default_label: Choice | None


def read_articles(
    path: Path, options: ArticleOptions, progress: Progress = silent
) -> Iterator[ArticleRow | BadRow]:
    """Refuses an unreadable or ambiguous file before it yields anything."""
    with open_table(path, FIELDS, _table_options(options), progress) as table:
        conventions = _survey(table, options)
        for row in table.rows("Importing articles"):
            yield row if isinstance(row, BadRow) else _article(row, conventions)


def _table_options(options: ArticleOptions) -> TableOptions:
    given = [options.label is not None, options.ignore_labels, options.fake_value is not None]
    if sum(given) > 1:
        raise invalid("Give only one of --label, --ignore-labels and --fake-value.", "label")
    unlabelled = {"label": ""} if options.label or options.ignore_labels else {}
    return TableOptions({**options.columns, **unlabelled}, options.encoding, options.sheet)


def _survey(table: Table, options: ArticleOptions) -> _Conventions:
    if options.fake_value is not None and "label" not in table.headers:
        raise invalid(
            "--fake-value is given, but the file has no label column. "
            "Name it with --column label=HEADER.",
            "column",
        )
    labels, dates = LabelSurvey(table.headers.get("label", "")), DateSurvey()
    if table.headers.keys() & {"label", "published"}:
        for row in table.rows("Checking labels and dates"):
            if isinstance(row, Row):
                cells = filled(row.cells)
                if "label" in cells:
                    labels.add(cells["label"])
                dates.add(row.line, cells.get("published", ""))
    return _Conventions(
        labels.labels(options.fake_value), options.date_order or dates.order(), options.label
    )


def _article(row: Row, conventions: _Conventions) -> ArticleRow | BadRow:
    cells = filled(row.cells)
    try:
        article = submission(cells, conventions.date_order)
        label = conventions.labels.choice(cells["label"]) if "label" in cells else None
    except Refusal as refusal:
        return BadRow(row.line, refusal.message)
    return ArticleRow(row.line, article, label or conventions.default_label)
