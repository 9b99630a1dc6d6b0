"""Reads references, the texts that the operator holds to be true, from a file as passages."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path

from core.errors import Refusal, invalid
from core.evidence import Reference
from core.progress import Progress, silent
from core.submissions import BadRow, Link
from core.text import MAX_TITLE, accepted, storable
from ingest.articles.columns import filled
from ingest.evidence import markdown
from ingest.evidence.optional_cells import optional
from ingest.evidence.passages import passages
from ingest.tables import Field, TableOptions, open_table
from ingest.tables.columns import Columns
from ingest.tables.files import MARKS, TextFile
from ingest.tables.table import CUT_OFF
from ingest.text.decoding import UNDECODED, undecodable
from ingest.text.peeking import open_text
from ingest.urls import parse_link

_TEXT = ("passage", "evidence", "content", "contents", "body", "abstract", "extract", "teks", "isi")
FIELDS = (
    Field("text", _TEXT, required=True, joiner="\n\n"),
    Field("title", ("headline", "heading", "judul")),
    Field("url", ("link", "permalink", "source_url", "tautan")),
)

_STEP = "Importing references"
_DOCUMENT = re.compile(r"(.*)\.(txt|md|markdown)(?:\.gz)?", re.IGNORECASE)
_JSON_START = re.compile(r'\s*(?:\[\s*)?\{\s*"')
_DELIMITER = re.compile(r"[,;\t|]")
_LETTER = re.compile(r"[^\W\d_]")


def read_references(
    path: Path, options: TableOptions, progress: Progress = silent
) -> Iterator[Reference | BadRow]:
    """Refuses an unreadable file before it yields anything."""
    # Prose and a table of one column look alike, so the file's name decides.
    if (name := _DOCUMENT.fullmatch(path.name)) and not options.columns:
        with open_text(path, options.encoding, progress) as text:
            document = _whole(text) if text else None
        if document is not None and not _is_table(document):
            yield from _from_document(document, name[1], name[2].lower() != "txt")
            return
    with open_table(path, FIELDS, options, progress) as table:
        for row in table.rows(_STEP):
            try:
                yield from [row] if isinstance(row, BadRow) else _from_row(filled(row.cells))
            except Refusal as refusal:
                yield BadRow(row.line, refusal.message)


def _whole(text: TextFile) -> str:
    try:
        document = "".join(piece.strip(MARKS) for piece in text.pieces(_STEP))
    except EOFError:
        raise invalid(CUT_OFF) from None
    before, undecoded, _ = document.partition(UNDECODED)
    if undecoded:
        line = before.count("\n") + 1
        raise invalid(f"Line {line} has {undecodable(text.encoding)}", "encoding")
    return storable(document)


def _is_table(document: str) -> bool:
    """Spreadsheets save tab-separated tables as .txt."""
    header = _DELIMITER.split(document.lstrip().partition("\n")[0])
    return bool(_JSON_START.match(document)) or Columns(FIELDS, {}).score(header) > 1


def _from_document(document: str, name: str, is_markdown: bool) -> list[Reference]:
    sections = markdown.paragraphs(document) if is_markdown else [(None, document)]
    references = [
        reference
        for heading, text in sections
        for reference in _cut(text, storable(heading or name)[:MAX_TITLE] or None, None)
    ]
    if not references:
        raise invalid("The file has no text. Give one with sentences in it.")
    return references


def _from_row(cells: Mapping[str, str]) -> list[Reference]:
    title = accepted(cells.get("title"), "title", MAX_TITLE)
    if references := _cut(cells.get("text", ""), title, optional(cells, "url", parse_link)):
        return references
    raise invalid("The row has no words in its text. Fill it in, or delete the row.", "text")


def _cut(text: str, title: str | None, link: Link | None) -> list[Reference]:
    worded = filter(_LETTER.search, passages(storable(text)))
    return [Reference(passage, title, link) for passage in worded]
