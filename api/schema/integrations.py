"""API keys and webhooks."""

from datetime import datetime

from strawberry import ID

from api.resolvers import events, integrations
from api.schema.declare import field, object_type
from core.users import Role


@object_type
class ApiKey:
    """A lasting credential for a program. Send it as a token is sent."""

    id: ID = field("For `revokeApiKey`.")
    name: str = field("As its owner named it.")
    role: Role = field("The most that it may do.")
    requests_per_minute: int = field("Its own rate limit.")
    created_at: datetime = field("When it was made.")


@object_type
class WebhookDelivery:
    """One attempt to deliver an event."""

    cursor: str = field("The event's.", events.cursor)
    at: datetime = field("When it was made.")
    status: int | None = field("The endpoint's answer, if it gave one.")
    error: str | None = field("Null on success.")


@object_type
class Webhook:
    """An address that verdict events are posted to."""

    id: ID = field("For `resumeWebhook` and `deleteWebhook`.")
    url: str = field("The endpoint.")
    cursor: str = field("How far it has got in the log.", integrations.webhook_cursor)
    paused: bool = field("After long failure. Nothing is lost: `resumeWebhook` goes on.")
    failing_since: datetime | None = field("Null while deliveries succeed.")
    created_at: datetime = field("When it was made.")
    deliveries: list[WebhookDelivery] = field(
        "The last 100, latest first.", integrations.deliveries
    )
