"""Reads JSON of any size one value at a time, with the line that each value starts on.

The standard decoder does the parsing. Streaming parsers give no line numbers, and refuse the NaN
that pandas and Python write for a missing value.
"""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass

from ingest.tables.columns import LONGEST_HEADER
from ingest.tables.files import CHUNK, MARKS
from ingest.tables.table import CUT_OFF, MAX_ROW, TOO_LONG

_CONTENT = re.compile(rf"[^\s{MARKS}]")
_LOOK_AHEAD = 64
_DEEPEST_LIST = 4


@dataclass(frozen=True, slots=True)
class JsonObject:
    """Members as pairs, so that a key given twice is noticed."""

    members: list[tuple[str, object]]


# Numbers stay as they were written, as they do in CSV.
DECODER = json.JSONDecoder(
    object_pairs_hook=JsonObject,
    parse_int=str,
    parse_float=str,
    parse_constant=lambda _: None,
    strict=False,
)


class BrokenJson(Exception):
    def __init__(self, line: int, problem: str) -> None:
        super().__init__(problem)
        self.line = line
        self.problem = problem


@dataclass(frozen=True, slots=True)
class Found:
    path: str
    """The keys that lead to it, joined by dots."""
    line: int
    value: object
    in_list: bool


class JsonStream:
    def __init__(self, pieces: Iterator[str]) -> None:
        self._pieces = pieces
        self._buffer = ""
        self._at = 0
        self._line = 1
        self._cut_off = False

    def peek(self) -> str:
        """The next character that is not white space, or "" at the end."""
        while not (found := _CONTENT.search(self._buffer, self._at)):
            self._advance(len(self._buffer))
            if not self._fill():
                if self._cut_off:
                    raise BrokenJson(self._line, CUT_OFF)
                return ""
        self._advance(found.start())
        return found[0]

    def values(self) -> Iterator[Found]:
        """Yield consecutive values, with or without commas between. A list yields its items."""
        while start := self.peek():
            if start == "[":
                yield from self._items("")
            else:
                yield Found("", self._line, self._value(), in_list=True)
            self._skip(",")

    def contents(self, path: str = "", depth: int = 0) -> Iterator[Found]:
        """The next value taken apart: the items of every list in it, and its other members."""
        start = self.peek()
        if start == "[":
            yield from self._items(path)
        elif start == "{" and depth < _DEEPEST_LIST:
            for _ in self._entries("}"):
                key = self._value()
                if not isinstance(key, str) or not self._skip(":"):
                    raise self._broken("a key and a colon are expected")
                inner = f"{path}.{key}" if path else key
                yield from self.contents(inner[:LONGEST_HEADER], depth + 1)
        else:
            yield Found(path, self._line, self._value(), in_list=False)

    def _items(self, path: str) -> Iterator[Found]:
        for _ in self._entries("]"):
            yield Found(path, self._line, self._value(), in_list=True)

    def _entries(self, closer: str) -> Iterator[None]:
        """Stops at the start of each entry. A comma after the last one is forgiven."""
        self._advance(self._at + 1)
        while not self._skip(closer):
            yield
            if not self._skip(",") and self.peek() != closer:
                raise self._broken(f"a comma or {closer} is expected")

    def _value(self) -> object:
        while True:
            try:
                value, end = DECODER.raw_decode(self._buffer, self._at)
            except json.JSONDecodeError as error:
                cut_short = "Unterminated" in error.msg or self._near_end(error.pos)
                if not cut_short or not self._fill():
                    raise self._broken(error.msg, error.pos) from None
            except RecursionError:
                raise self._broken("it is nested too deeply") from None
            else:
                # A number at the end of the buffer may go on in the next piece.
                if not self._near_end(end) or not self._fill():
                    self._advance(end)
                    return value

    def _near_end(self, position: int) -> bool:
        return position > len(self._buffer) - _LOOK_AHEAD

    def _skip(self, character: str) -> bool:
        found = self.peek() == character
        if found:
            self._advance(self._at + 1)
        return found

    def _advance(self, position: int) -> None:
        self._line += self._buffer.count("\n", self._at, position)
        self._at = position

    def _fill(self) -> bool:
        """Double the buffer, so that a long value is parsed only a few times."""
        held = len(self._buffer) - self._at
        if held > MAX_ROW:
            raise BrokenJson(self._line, f"{TOO_LONG} Nothing after it was read.")
        parts, size = [self._buffer[self._at :]], 0
        try:
            while size < max(held, CHUNK) and (piece := next(self._pieces, "")):
                parts.append(piece)
                size += len(piece)
        except EOFError:
            self._cut_off = True
        if size:
            self._buffer, self._at = "".join(parts), 0
        return size > 0

    def _broken(self, cause: str, position: int = 0) -> BrokenJson:
        line = self._line + self._buffer.count("\n", self._at, position)
        problem = f"The JSON is broken ({cause}), so nothing after it was read. Mend it."
        return BrokenJson(line, CUT_OFF if self._cut_off else problem)
