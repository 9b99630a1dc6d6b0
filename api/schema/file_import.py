"""GraphQL types for importing a file."""

from datetime import datetime

from strawberry import ID

from api.schema.declare import field, object_type
from core.imports import ImportKind, ImportState


@object_type
class BadRow:
    """A row that was left out."""

    line: int = field("The line on which it starts, or its number in a workbook.")
    problem: str = field("What is wrong, and how to mend it.")


@object_type
class FileImport:
    """A file that is imported in the background."""

    id: ID = field("Its id.")
    kind: ImportKind = field("What it holds.")
    name: str = field("Its name.")
    at: datetime = field("When it was sent.")
    state: ImportState = field("How far it has come.")
    progress: float = field("The share of it that has been read, from 0 to 1.")
    imported: int = field("The rows that were new or changed.")
    known: int = field("The rows that were stored already.")
    left_out: int = field("The bad rows.")
    bad_rows: list[BadRow] = field("The first 1,000 of those.")
    remark: str | None = field("What else there is to know of the result.")
    error: str | None = field("Why the file was refused.")
