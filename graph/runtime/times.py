"""Converting times between Python and Neo4j."""

from datetime import UTC, datetime, timedelta

from neo4j.time import DateTime

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


def in_micros(time: str) -> str:
    """Cypher for a time as `micros` gives it. The driver is many times slower to read a time."""
    return f"({time}.epochSeconds * 1000000 + {time}.microsecond)"


def when(stored: DateTime | int) -> datetime:
    if isinstance(stored, int):
        return _EPOCH + timedelta(microseconds=stored)
    # The driver names its zone "UTC", and Neo4j does not hold that equal to an offset of zero.
    return stored.to_native().astimezone(UTC)


def when_or_none(stored: DateTime | int | None) -> datetime | None:
    return None if stored is None else when(stored)


def micros(moment: datetime) -> int:
    return (moment - _EPOCH) // timedelta(microseconds=1)
