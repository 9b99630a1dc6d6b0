"""A query's text, which can say quickly on which line an error is."""

import re
from bisect import bisect_right
from functools import cached_property

from graphql import Source, SourceLocation

_LINE_BREAK = re.compile(r"\r\n|[\n\r]")


class QuerySource(Source):
    """graphql-core counts the lines anew for each error, which takes minutes in a long query."""

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(found.end() for found in _LINE_BREAK.finditer(self.body))]

    def get_location(self, position: int) -> SourceLocation:
        line = bisect_right(self._line_starts, position)
        return SourceLocation(line, position + 1 - self._line_starts[line - 1])
