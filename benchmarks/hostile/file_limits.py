"""What files and other servers can hold: tables, reviews, pages, feeds, ledgers and backups."""

import asyncio
import io
import zlib
from collections import deque
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

import openpyxl

from benchmarks.hostile.shapes import Limit, Shape, numbered, prose, repeated, shared
from core.errors import invalid
from core.submissions import BadRow
from ingest.articles.feeds import read_feed
from ingest.evidence.fact_check_files import read_fact_checks
from ingest.evidence.reference_files import read_references
from ingest.fetching import Reply
from ingest.fetching.fetcher import MAX_BYTES
from ingest.integrations import ledger_files
from ingest.pages import read_page
from ingest.tables import Field, TableOptions, open_table
from ingest.tables.table import MAX_ROW
from ingest.urls import parse_link
from workflows.feeds.downloading import MOST_FEED_BYTES
from workflows.operations import backup_file

_LINK = parse_link("https://herald.example/news/bridge")
_ARTICLE = f"<html><body><article><h1>Bridge</h1><p>{prose(900)}</p>"
_SCRIPT = f'{_ARTICLE}<script type="application/ld+json">'
_ITEM = '<rss version="2.0"><channel><item><link>/a</link>'
_END = "</item></channel></rss>"
_REVIEW = '{"@type":"ClaimReview","claimReviewed":"Claim §","author":{"@id":"a"}},'
# These files have no limit, so a size stands in for one.
_UNLIMITED = 1_000_000

_ROWS = {
    "CSV, one cell": repeated("ab ", "text,b\n", ",b\n"),
    "CSV, many columns": repeated(",", "text,b\na", "\n"),
    "CSV, many lines in a cell": repeated("abcdefghi\n", 'text,b\n"', '",b\n'),
    "CSV, an open quote": repeated("a" * 47 + ",b\n", 'text,b\n"'),
    "CSV, many lines read twice": repeated("abcdefghi\n", 'text,b\n"', '" ,b\n'),
    "CSV, quotes": repeated('""', 'text,b\n"', '",b\n'),
    "JSON, one string": repeated("ab ", '[{"text":"', '"}]'),
    "JSON, many keys": numbered('"§":"abcdefghijklmnopqrstuvwxyz",', "{", '"text":"a"}'),
    "JSON, keys under a long key": shared('[{"text":"a","', '":{', '"§":"abcdefgh",', '"z":1}}]'),
    "JSON, nested": repeated("[", '[{"text":'),
}
_REVIEWS = {
    "many reviews": numbered(_REVIEW, "[", "{}]"),
    "one author for all": shared('{"@graph":[{"@id":"a","name":"', '"},', _REVIEW, "{}]}"),
    "one claim for all": shared('{"text":"', '","claimReview":[', '{"title":"§"},', "{}]}"),
    "one wide author": lambda size: (
        numbered('"§":1,', '{"@graph":[{', '"@id":"a"},')(size // 2)
        + numbered(_REVIEW, "", "{}]}")(size // 2)
    ),
}
_MARKDOWN = {
    "prose": prose,
    "brackets": repeated("[a]("),
    "images": repeated("!["),
    "emphasis": repeated("*a _"),
    "entities": repeated("&a"),
    "open comments": repeated("a <!--"),
    "nested quotes": repeated("> "),
    "one heading for all": shared("# ", "\n\n", "Text §\n\n", ""),
}
_PAGES = {
    "a long script": repeated("var a=1;", _ARTICLE + "<script>", "</script>"),
    "one word": repeated("a", _ARTICLE + "<p>"),
    "paragraphs": numbered(f"<p>§ {prose(1500)}</p>", _ARTICLE),
    "a long menu": numbered(f'<nav><a href="/§">{prose(300)}</a></nav>', _ARTICLE),
    "nested": repeated("<div>", _ARTICLE),
    "attributes": numbered("a§ ", _ARTICLE + "<p ", ">"),
    "entities": repeated("&amp;", _ARTICLE + "<nav>"),
    "open comments": repeated("<!--", _ARTICLE),
    **{
        name: lambda size, make=make: _SCRIPT + make(size - 1100) + "</script>ClaimReview"
        for name, make in _REVIEWS.items()
    },
}
_FEEDS = {
    "items": numbered(f"</item><item><link>/§</link><title>{prose(300)}</title>", _ITEM, _END),
    "one word": repeated("a", _ITEM + "<title>", "</title>" + _END),
    "entities": repeated("&amp;", _ITEM + "<description>", "</description>" + _END),
    "nested": repeated("<abcdefghij>", _ITEM),
    "attributes": numbered('a§="" ', _ITEM + "<a ", "/>" + _END),
    "categories": numbered("<category>§</category>", _ITEM, _END),
    "authors": numbered("<author>§</author>", _ITEM, _END),
    "a long author": repeated("a.", _ITEM + "<author>", "</author>" + _END),
    "a long date": repeated("1 ", _ITEM + "<pubDate>", "</pubDate>" + _END),
    "namespaces": numbered('<a xmlns:a§="§"/>', _ITEM, _END),
    "growing bases": repeated('<a xml:base="abcdefgh/">', _ITEM + '<a xml:base="http://a/">'),
    "open tags": repeated("<abcdefghijk ", _ITEM),
    "open comments": repeated("<!-- abcdefgh", _ITEM),
    "white space": repeated("\n", "", _ITEM + _END),
}


def file_limits(folder: Path) -> list[Limit]:
    _page(_ARTICLE)
    saved = partial(_saved, folder / "file.md")
    books = {"rows": _long_workbook, "one far cell": _sparse_workbook}
    link = {"a list": repeated('"abcdefgh",', '{"number":1,"hash":"","covered":[', "1]}")}
    frames = {"one text": _backup}
    return [
        Limit("row", MAX_ROW, _table, saved(_ROWS)),
        Limit("workbook", 40_000, _table, saved(books), refuses=False),
        Limit("reviews", _UNLIMITED, _all(read_fact_checks), saved(_REVIEWS), refuses=False),
        Limit("Markdown", _UNLIMITED // 5, _all(read_references), saved(_MARKDOWN), refuses=False),
        Limit("page", MAX_BYTES, _page, _PAGES, refuses=False),
        Limit("feed", MOST_FEED_BYTES, _feed, _FEEDS, refuses=False),
        Limit("ledger line", ledger_files._LONGEST, _chain, link),
        Limit("backup frame", backup_file._LARGEST_FRAME, _frames, frames),
    ]


def _saved(path: Path, shapes: dict[str, Shape]) -> dict[str, Shape]:
    def save(make: Shape, size: int) -> Path:
        content = make(size)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return {name: partial(save, make) for name, make in shapes.items()}


def _all(read: Callable[[Path, TableOptions], Iterable[object]]) -> Callable[[Path], object]:
    return lambda path: deque(read(path, TableOptions()), 0)


def _table(path: Path) -> None:
    with open_table(path, [Field("text", required=True)], TableOptions()) as table:
        for row in table.rows("Reading"):
            if isinstance(row, BadRow):
                raise invalid(row.problem)


def _page(html: str) -> object:
    return read_page(Reply(_LINK, (_LINK,), 200, {}, html.encode(), ()))


def _feed(xml: str) -> object:
    return read_feed(xml.encode(), _LINK)


def _chain(line: str) -> None:
    async def read() -> None:
        file = f'{{"format":"newsweave-ledger/1","events":1}}\n{line}\n'
        async for link in ledger_files.read_chain(io.BytesIO(file.encode()))[1]:
            if link.covered is None:
                raise invalid("The event is damaged.")

    asyncio.run(read())


def _backup(size: int) -> bytes:
    writer = backup_file.BackupWriter(target := io.BytesIO(), None)
    # Past the writer's own check, which would refuse the largest.
    line = repeated("a", '["Node","1",["Article"],{"text":"', '"}]\n')(size)
    writer._frame(zlib.compress(line.encode(), 1))
    writer.finish()
    return target.getvalue()


def _frames(content: bytes) -> None:
    deque(backup_file.BackupReader(io.BytesIO(content)).batches(), 0)


def _long_workbook(rows: int) -> bytes:
    return _workbook({(row, 1): f"Story {row}" for row in range(2, rows)})


def _sparse_workbook(rows: int) -> bytes:
    return _workbook({(rows, rows // 4): "A stray note"})


def _workbook(cells: dict[tuple[int, int], str]) -> bytes:
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for place, value in {(1, 1): "text", **cells}.items():
        book.active.cell(*place, value)
    book.save(saved)
    return saved.getvalue()
