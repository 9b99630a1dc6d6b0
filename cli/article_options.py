"""The options of every command that reads files of articles."""

from collections.abc import Sequence
from dataclasses import replace
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from cli.console import warn
from core.errors import invalid
from core.examples import Example

if TYPE_CHECKING:
    from core.submissions import BadRow
    from ingest.articles import ArticleOptions
    from ingest.tables import TableOptions


class WholeLabel(StrEnum):
    FAKE = "fake"
    REAL = "real"


class DateOrder(StrEnum):
    DMY = "dmy"
    MDY = "mdy"


FORMATS = "CSV, TSV, xlsx, JSON or JSON Lines; gzipped too."

Columns = Annotated[
    list[str] | None, typer.Option(metavar="FIELD=HEADER", help="Name a field's column.")
]
Label = Annotated[
    WholeLabel | None, typer.Option(case_sensitive=False, help="Label the whole file.")
]
FakeValue = Annotated[str | None, typer.Option(help="The label that means fake, such as 0 or 1.")]
Dates = Annotated[
    DateOrder | None, typer.Option(help="Whether 01/02/2024 has the day or the month first.")
]
Encoding = Annotated[str | None, typer.Option(help="If it cannot be told, as cp1251.")]
Sheet = Annotated[str | None, typer.Option(help="The sheet of a workbook.")]
LabelledFiles = Annotated[list[Path] | None, typer.Argument(help=f"Labelled {FORMATS}")]
FakeFiles = Annotated[list[Path] | None, typer.Option(help="A file of fake articles alone.")]
RealFiles = Annotated[list[Path] | None, typer.Option(help="A file of real articles alone.")]


def article_options(
    column: list[str] | None,
    label: WholeLabel | None,
    fake_value: str | None,
    date_order: DateOrder | None,
    encoding: str | None,
    sheet: str | None,
    ignore_labels: bool = False,
) -> "ArticleOptions":
    from core.votes import Choice
    from ingest.articles import ArticleOptions

    return ArticleOptions(
        columns=_columns(column or []),
        label=Choice(label.upper()) if label else None,
        ignore_labels=ignore_labels,
        fake_value=fake_value,
        date_order=date_order.value if date_order else None,
        encoding=encoding,
        sheet=sheet,
    )


def table_options(
    column: list[str] | None, encoding: str | None, sheet: str | None
) -> "TableOptions":
    from ingest.tables import TableOptions

    return TableOptions(_columns(column or []), encoding, sheet)


def labelled_examples(
    files: Sequence[Path], fake: Sequence[Path], real: Sequence[Path], options: "ArticleOptions"
) -> list[Example]:
    from functools import partial

    from core.votes import Choice
    from workflows.labelled_files import read_examples

    readings = [(file, options) for file in files] + [
        (file, replace(options, label=label, fake_value=None))
        for label, own in ((Choice.FAKE, fake), (Choice.REAL, real))
        for file in own
    ]
    return [
        example
        for file, how in readings
        for example in read_examples(file, how, partial(warn_of_row, file))
    ]


def warn_of_row(file: Path, bad: "BadRow") -> None:
    warn(f"{file.name}, line {bad.line}: {bad.problem}")


def _columns(pairs: list[str]) -> dict[str, str]:
    if bare := [pair for pair in pairs if "=" not in pair]:
        raise invalid(f"--column {bare[0]} names no field. Write it as --column text={bare[0]}.")
    return {field.strip(): header for field, header in (pair.split("=", 1) for pair in pairs)}
