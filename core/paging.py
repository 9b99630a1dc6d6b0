"""Keyset paging. A cursor names its list and holds the sort key of a row."""

import base64
import json
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from core.errors import Refusal, invalid

MAX_PAGE = 100
_MAX_CURSOR = 600

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Position:
    value: int | float
    id: str = ""


@dataclass(frozen=True, slots=True)
class Window:
    """A request for one page of a list."""

    ordering: str
    first: int
    after: Position | None = None


@dataclass(frozen=True, slots=True)
class Edge(Generic[T]):
    ordering: str
    position: Position
    node: T

    @property
    def cursor(self) -> str:
        return encode_cursor(self.ordering, self.position)


@dataclass(frozen=True, slots=True)
class Page(Generic[T]):
    edges: tuple[Edge[T], ...]
    has_next_page: bool
    has_previous_page: bool

    @property
    def nodes(self) -> list[T]:
        return [edge.node for edge in self.edges]

    @property
    def start_cursor(self) -> str | None:
        return self.edges[0].cursor if self.edges else None

    @property
    def end_cursor(self) -> str | None:
        return self.edges[-1].cursor if self.edges else None


def page_of(rows: Sequence[tuple[Position, T]], window: Window) -> Page[T]:
    """Build a page from rows that were read with a limit one higher than the page size."""
    return Page(
        tuple(Edge(window.ordering, position, node) for position, node in rows[: window.first]),
        has_next_page=len(rows) > window.first,
        has_previous_page=window.after is not None,
    )


def page_size(first: int, most: int = MAX_PAGE) -> int:
    if not 0 <= first <= most:
        raise invalid(f"`first` is {first}, and must be from 0 to {most}.", "first")
    return first


def window_of(ordering: str, first: int, after: str | None, most: int = MAX_PAGE) -> Window:
    position = None if after is None else decode_cursor(ordering, after)
    return Window(ordering, page_size(first, most), position)


def encode_cursor(ordering: str, position: Position) -> str:
    packed = json.dumps([ordering, position.value, position.id], separators=(",", ":"))
    return base64.urlsafe_b64encode(packed.encode()).decode().rstrip("=")


def decode_cursor(ordering: str, cursor: str) -> Position:
    try:
        unpacked = json.loads(base64.urlsafe_b64decode(cursor[:_MAX_CURSOR] + "=="))
    except ValueError:
        raise foreign_cursor() from None
    match unpacked:
        case [str(), int() | float() as value, str(id_)] if _is_storable(value, id_):
            position = Position(value, id_)
            if encode_cursor(ordering, position) == cursor:
                return position
    raise foreign_cursor()


def _is_storable(value: float, id_: str) -> bool:
    is_number = abs(value) < 2**60 and math.isfinite(value) and type(value) is not bool
    return is_number and id_.isascii() and id_.isprintable()


def foreign_cursor() -> Refusal:
    return invalid(
        "`after` is not a cursor of this list in this order. Pass one that it returned, or leave "
        "`after` out.",
        "after",
    )
