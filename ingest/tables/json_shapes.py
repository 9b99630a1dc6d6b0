"""Finds a JSON file's rows: one on each line, in a list, or in a list inside an object."""

import json
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import islice

from core.submissions import BadRow
from ingest.tables.columns import Columns
from ingest.tables.files import TextFile
from ingest.tables.json_objects import keys
from ingest.tables.json_stream import DECODER, BrokenJson, Found, JsonObject, JsonStream
from ingest.tables.sheets import choose_sheet
from ingest.tables.table import CUT_OFF, MAX_ROW, TOO_LONG

Values = Callable[[str | None], Iterator[Found | BadRow]]

MAX_KEYS = 10_000
_SAMPLED_LINES = 20


def find_values(text: TextFile, columns: Columns, wanted: str | None) -> Values:
    if is_json_lines(text, columns):
        return partial(_by_line, text)
    path = _list_in_wrapper(text, columns, wanted)
    return partial(_by_value, text, path)


def is_json_lines(text: TextFile, columns: Columns) -> bool:
    """Whether the file is JSON Lines. A broken first line is allowed if later lines are valid."""
    scores = [
        columns.score(keys(found.value)) if isinstance(found, Found) else None
        for found in islice(_by_line(text, None), _SAMPLED_LINES)
    ]
    return any(scores) and scores.count(None) * 2 <= len(scores)


def _list_in_wrapper(text: TextFile, columns: Columns, wanted: str | None) -> str | None:
    """Return the path to the rows, if the first value wraps them and is not a row itself."""
    own_keys, lists = _outline(text)
    if not lists or "" in lists or (columns.score(own_keys) and not wanted):
        return None
    fitting = [path for path, names in lists.items() if columns.score(list(names))]
    if wanted or fitting:
        return choose_sheet(list(lists) if wanted else fitting, wanted, "list")
    return max(lists, key=lambda path: len(lists[path]))


def _outline(text: TextFile) -> tuple[list[str], dict[str, set[str]]]:
    """The first object's own keys, and the keys of the objects in each of its lists."""
    own: dict[str, None] = {}
    lists: dict[str, set[str]] = {}
    stream = JsonStream(text.pieces())
    with suppress(BrokenJson):
        for found in stream.contents() if stream.peek() == "{" else ():
            if not isinstance(found.value, JsonObject):
                own[found.path] = None
            elif found.in_list and len(names := lists.setdefault(found.path, set())) < MAX_KEYS:
                names.update(keys(found.value))
            if len(own) + len(lists) > MAX_KEYS:
                break
    return list(own), lists


def _by_line(text: TextFile, step: str | None) -> Iterator[Found | BadRow]:
    number = 0
    try:
        for number, line in enumerate(text.lines(step), 1):
            if line.strip():
                yield _parsed_line(number, line)
    except EOFError:
        yield BadRow(number + 1, CUT_OFF, ends_the_file=True)


def _parsed_line(number: int, line: str) -> Found | BadRow:
    if len(line) > MAX_ROW:
        return BadRow(number, TOO_LONG)
    try:
        return Found("", number, DECODER.decode(line.strip()), in_list=True)
    except json.JSONDecodeError as error:
        cause = f"{error.msg}: column {error.colno}"
    except RecursionError:
        cause = "it is nested too deeply"
    return BadRow(number, f"The JSON is broken ({cause}). Put one whole object on each line.")


def _by_value(text: TextFile, path: str | None, step: str | None) -> Iterator[Found | BadRow]:
    stream = JsonStream(text.pieces(step))
    try:
        if path is None:
            yield from stream.values()
        while stream.peek():
            yield from (each for each in stream.contents() if each.in_list and each.path == path)
    except BrokenJson as broken:
        yield BadRow(broken.line, broken.problem, ends_the_file=True)
