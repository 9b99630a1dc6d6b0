"""Time, always in UTC."""

from datetime import UTC, datetime

from core.errors import invalid


def now() -> datetime:
    return datetime.now(UTC)


def in_utc(moment: datetime | None, field: str) -> datetime | None:
    """A caller's time in UTC, which is also what a time without a zone is taken to be."""
    if moment is None:
        return None
    try:
        return moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)
    except (OverflowError, ValueError):
        raise invalid(
            f"`{field}` is out of range. Give a time such as 2026-01-31T09:00:00Z.", field
        ) from None
