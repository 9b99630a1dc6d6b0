"""Time, always in UTC."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import UTC, datetime, timedelta

from core.errors import invalid

_BEHIND = ContextVar("behind", default=timedelta())


def now() -> datetime:
    return datetime.now(UTC) - _BEHIND.get()


@contextmanager
def days_ago(days: float) -> Iterator[None]:
    """Set the clock back for this task and those that it starts, to invent the demo's history."""
    token = _BEHIND.set(timedelta(days=days))
    try:
        yield
    finally:
        _BEHIND.reset(token)


def in_utc(moment: datetime | None, field: str) -> datetime | None:
    """Convert a caller's time to UTC. A time without a zone is taken to be in UTC."""
    if moment is None:
        return None
    try:
        return moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)
    except (OverflowError, ValueError):
        raise invalid(
            f"`{field}` is out of range. Give a time such as 2026-01-31T09:00:00Z.", field
        ) from None
