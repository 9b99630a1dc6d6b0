"""Reads the optional cells of a table of fact-checks or references."""

from collections.abc import Callable, Mapping
from typing import TypeVar

from core.errors import Refusal

T = TypeVar("T")


def optional(cells: Mapping[str, str], name: str, parse: Callable[[str], T]) -> T | None:
    try:
        return parse(cells[name]) if name in cells else None
    except Refusal as refusal:
        message = f"{refusal.message} To do without the column, add --column {name}="
        raise Refusal(refusal.code, message, name) from None
