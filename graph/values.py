"""Times, between Python and the graph."""

from datetime import UTC, datetime, timedelta

from neo4j.time import DateTime

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


def when(stored: DateTime) -> datetime:
    # The driver names its zone "UTC", and Neo4j does not hold that equal to an offset of zero.
    return stored.to_native().astimezone(UTC)


def when_or_none(stored: DateTime | None) -> datetime | None:
    return None if stored is None else when(stored)


def micros(moment: datetime) -> int:
    return (moment - _EPOCH) // timedelta(microseconds=1)
