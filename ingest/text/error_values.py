"""Quotes a file's values for use in error messages."""

from collections.abc import Iterable

from core.text import storable

_LONGEST = 40
_MOST = 12


def quoted(value: str) -> str:
    line = " ".join(storable(value[: _LONGEST + 1]).split())
    return f'"{line[:_LONGEST]}…"' if len(value) > _LONGEST else f'"{line}"'


def listed(values: Iterable[str]) -> str:
    every = list(values)
    more = f" and {len(every) - _MOST:,} more" if len(every) > _MOST else ""
    return ", ".join(map(quoted, every[:_MOST])) + more
