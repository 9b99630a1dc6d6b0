"""Articles and their verdicts as a table, for analysts."""

import codecs
import csv
import json
from collections.abc import Callable, Mapping
from typing import IO

from core.articles import Article
from core.errors import invalid
from core.progress import silent
from graph.articles import articles
from graph.articles.verdict_properties import SIGNAL_PROPERTIES
from graph.runtime.store import Store
from workflows.runtime.row_batches import every

RowWriter = Callable[[Mapping[str, object]], object]

_COLUMNS: Mapping[str, Callable[[Article], object]] = {
    "id": lambda a: a.id,
    "title": lambda a: a.title,
    "author": lambda a: a.author,
    "url": lambda a: a.url,
    "source": lambda a: a.domain,
    "language": lambda a: a.language,
    "topic": lambda a: a.topic,
    "publishedAt": lambda a: a.published_at and a.published_at.isoformat(),
    "submittedAt": lambda a: a.submitted_at.isoformat(),
    "requestCount": lambda a: a.request_count,
    "label": lambda a: a.verdict.label.value,
    "score": lambda a: a.verdict.score,
    "basis": lambda a: a.verdict.basis.value,
    "status": lambda a: a.verdict.status.value,
    "decidedAt": lambda a: a.verdict.decided_at.isoformat(),
    "reasons": lambda a: a.verdict.reasons,
}
_SIGNALS = list(SIGNAL_PROPERTIES.values())
_FORMULA_STARTS = tuple("=+-@＝＋－＠")


def row_writer(suffix: str, target: IO[bytes]) -> RowWriter:
    if suffix.lower() in (".jsonl", ".ndjson"):
        return lambda row: target.write(json.dumps(row).encode() + b"\n")
    if suffix.lower() != ".csv":
        raise invalid("The file's name gives its format. End it in .csv or .jsonl.")
    # Without the byte order mark, Excel does not read UTF-8.
    table = csv.writer(codecs.getwriter("utf-8-sig")(target), quoting=csv.QUOTE_NONNUMERIC)
    table.writerow([*_COLUMNS, *_SIGNALS, "text"])
    return lambda row: table.writerow(map(_cell, row.values()))


async def export_articles(store: Store, write: RowWriter) -> int:
    written = 0
    async for texts in every(store, "Article", "Exporting", silent):
        for id_, article in (await articles.by_ids(store, texts)).items():
            signals = zip(_SIGNALS, article.verdict.signals, strict=True)
            write(
                {name: value_of(article) for name, value_of in _COLUMNS.items()}
                | {name: signal.value for name, signal in signals}
                | {"text": texts[id_][1]}
            )
            written += 1
    return written


def _cell(value: object) -> object:
    """An apostrophe keeps a spreadsheet from running text as a formula."""
    if isinstance(value, tuple):
        value = "\n".join(value)
    if isinstance(value, str) and value.lstrip().startswith(_FORMULA_STARTS):
        return f"'{value}"
    return value
