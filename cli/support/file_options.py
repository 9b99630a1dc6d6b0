"""The options that say how to read a file."""

from dataclasses import dataclass
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from core.imports import named_columns

if TYPE_CHECKING:
    from ingest.articles.article_files import ArticleOptions
    from ingest.tables import TableOptions

FORMATS = "CSV, TSV, xlsx, xls, ods, JSON or JSON Lines; gzipped too."

Encoding = Annotated[str | None, typer.Option(help="The file's encoding, such as cp1251.")]


class WholeLabel(StrEnum):
    FAKE = "fake"
    REAL = "real"


class DateOrder(StrEnum):
    DMY = "dmy"
    MDY = "mdy"


@dataclass(frozen=True, slots=True)
class TableFlags:
    column: Annotated[
        list[str] | None, typer.Option(metavar="FIELD=HEADER", help="Name a field's column.")
    ] = None
    encoding: Encoding = None
    sheet: Annotated[str | None, typer.Option(help="The sheet of a workbook.")] = None

    def for_table(self) -> "TableOptions":
        from ingest.tables import TableOptions

        return TableOptions(named_columns(self.column or []), self.encoding, self.sheet)


@dataclass(frozen=True, slots=True)
class ArticleFlags(TableFlags):
    label: Annotated[
        WholeLabel | None, typer.Option(case_sensitive=False, help="Label the whole file.")
    ] = None
    fake_value: Annotated[
        str | None, typer.Option(help="The label that means fake, such as 0 or 1.")
    ] = None
    date_order: Annotated[
        DateOrder | None,
        typer.Option(
            case_sensitive=False, help="Whether 01/02/2024 has the day or the month first."
        ),
    ] = None

    def for_articles(self, ignore_labels: bool = False) -> "ArticleOptions":
        from core.votes import Choice
        from ingest.articles.article_files import ArticleOptions

        return ArticleOptions(
            columns=named_columns(self.column or []),
            label=Choice(self.label.upper()) if self.label else None,
            ignore_labels=ignore_labels,
            fake_value=self.fake_value,
            date_order=self.date_order.value if self.date_order else None,
            encoding=self.encoding,
            sheet=self.sheet,
        )
