"""Time, always in UTC."""

from datetime import UTC, datetime

from core.errors import invalid


def now() -> datetime:
    return datetime.now(UTC)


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
