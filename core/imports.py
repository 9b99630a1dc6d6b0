"""Files that an admin sends through the API to be imported."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from core.errors import invalid
from core.submissions import BadRow
from core.votes import Choice

MOST_FILE_BYTES = 20 * 1024 * 1024


class ImportKind(StrEnum):
    ARTICLES = "ARTICLES"
    FACT_CHECKS = "FACT_CHECKS"
    REFERENCES = "REFERENCES"
    SOURCES = "SOURCES"


class ImportState(StrEnum):
    WAITING = "WAITING"
    RUNNING = "RUNNING"
    DONE = "DONE"
    REFUSED = "REFUSED"


@dataclass(frozen=True, slots=True)
class ImportFlags:
    columns: list[str] | None = None
    encoding: str | None = None
    sheet: str | None = None
    label: Choice | None = None
    fake_value: str | None = None
    date_order: str | None = None
    rating: float | None = None


@dataclass(frozen=True, slots=True)
class FileImport:
    id: str
    kind: ImportKind
    name: str
    flags: ImportFlags
    at: datetime
    state: ImportState = ImportState.WAITING
    progress: float = 0.0
    imported: int = 0
    known: int = 0
    left_out: int = 0
    bad_rows: tuple[BadRow, ...] = ()
    remark: str | None = None
    error: str | None = None


def named_columns(pairs: Iterable[str]) -> dict[str, str]:
    """Each field's header, from pairs of the form FIELD=HEADER."""
    parts = [pair.partition("=") for pair in pairs]
    if (bare := next((field for field, sign, _ in parts if not sign), None)) is not None:
        message = f"The column {bare} names no field. Write it as FIELD=HEADER, like text={bare}."
        raise invalid(message, "columns")
    return {field.strip(): header for field, _, header in parts}
