"""GraphQL types for API keys and webhooks."""

from datetime import datetime

from strawberry import ID

from api.resolvers import events, integrations
from api.schema.declare import field, object_type
from core.users import Role


@object_type
class ApiKey:
    """A lasting credential for a program. Send it in the same way as a token."""

    id: ID = field("For `revokeApiKey`.")
    name: str = field("As its owner named it.")
    role: Role = field("The highest role that it can act with.")
    requests_per_minute: int = field("Its own rate limit.")
    created_at: datetime = field("When it was made.")


@object_type
class WebhookDelivery:
    """One attempt to deliver an event."""

    cursor: str = field("The event's cursor.", events.cursor)
    at: datetime = field("When it was made.")
    status: int | None = field("The endpoint's HTTP status, if it answered.")
    error: str | None = field("Null on success.")


@object_type
class Webhook:
    """An address that verdict events are posted to."""

    id: ID = field("For `resumeWebhook` and `deleteWebhook`.")
    url: str = field("The endpoint.")
    cursor: str = field("How far it has got in the log.", integrations.webhook_cursor)
    paused: bool = field("True after failing for a long time. `resumeWebhook` loses no events.")
    failing_since: datetime | None = field("Null while deliveries succeed.")
    created_at: datetime = field("When it was made.")
    deliveries: list[WebhookDelivery] = field(
        "The last 100 attempts, latest first.", integrations.deliveries
    )
