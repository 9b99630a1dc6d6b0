"""Webhooks and their deliveries."""

from dataclasses import dataclass, field
from datetime import datetime

from core.verdicts import EventFilter


@dataclass(frozen=True, slots=True)
class Webhook:
    id: str
    url: str
    wanted: EventFilter
    sealed_secret: str = field(repr=False)
    delivered: int
    """The number of the last event that was delivered to it or filtered out."""
    created_at: datetime
    paused: bool = False
    failures: int = 0
    failing_since: datetime | None = None
    turn: int = 0
    """Goes up when it is taken or its cursor moves, so an earlier holder's writes are ignored."""


@dataclass(frozen=True, slots=True)
class NewWebhook:
    webhook: Webhook
    secret: str | None = None


@dataclass(frozen=True, slots=True)
class Delivery:
    number: int
    at: datetime
    status: int | None
    error: str | None
    retry_after: int | None = None
