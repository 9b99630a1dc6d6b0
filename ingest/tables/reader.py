"""Opens a table, detecting the file's format from its content and not from its name."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from core.errors import invalid
from core.progress import Progress, silent
from ingest.tables import workbooks
from ingest.tables.columns import Columns, Field
from ingest.tables.delimited import delimited_table
from ingest.tables.files import MARKS, InputFile, TextFile, open_file
from ingest.tables.json_shapes import is_json_lines
from ingest.tables.json_tables import json_table
from ingest.tables.table import CUT_OFF, Table, TableOptions
from ingest.text.decoding import detect_encoding

# A title such as "[Draft] March" above a CSV header does not open a list.
_JSON_START = re.compile(r'\{(?:["\'}]|$)|\[(?:[\[\]{"]|null|$)')
_MARKUP_START = re.compile(r"<(?:\?xml|!doctype|html|table)", re.IGNORECASE)
_START_LENGTH = 16


@contextmanager
def open_table(
    path: Path, fields: Sequence[Field], options: TableOptions, progress: Progress = silent
) -> Iterator[Table]:
    """Refuses a file whose format, encoding or required columns cannot be made out."""
    columns = Columns(fields, options.columns)
    with open_file(path, progress) as file:
        if file.head().startswith(workbooks.SIGNATURES):
            yield workbooks.workbook_table(file, columns, options.sheet)
        else:
            yield _text_table(file, columns, options)


def _text_table(file: InputFile, columns: Columns, options: TableOptions) -> Table:
    chunks = file.chunks("Checking the file")
    text = TextFile(file, detect_encoding(chunks, options.encoding))
    # Only its last bytes tell whether a gzip file is damaged.
    for _ in chunks:
        pass
    as_json = replace(text, skips_notes=True)
    start = _start(text)
    if _MARKUP_START.match(start):
        raise invalid("The file is HTML or XML. Save the table as CSV, xlsx or JSON.")
    if not start:
        raise invalid("The file is empty. Give one with a header and rows.")
    if _JSON_START.match(_start(as_json)) or is_json_lines(as_json, columns):
        return json_table(as_json, columns, options.sheet)
    return delimited_table(text, columns)


def _start(text: TextFile) -> str:
    """The first few characters that are not white space."""
    start = ""
    try:
        for piece in text.pieces():
            start += "".join(piece.strip(MARKS).split())
            if len(start) >= _START_LENGTH:
                break
    except EOFError:
        if not start:
            raise invalid(CUT_OFF) from None
    return start
