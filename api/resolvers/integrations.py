"""Resolvers for API keys and webhooks."""

from strawberry import ID, Parent

from api.context import Info
from api.schema.inputs import ApiKeyInput, WebhookInput
from core.paging import page_size
from core.users import ApiKey, User
from core.verdicts import EventFilter
from core.webhooks import Delivery, NewWebhook, Webhook
from graph.integrations import api_keys as stored_keys
from graph.integrations import webhooks as stored_webhooks
from workflows.integrations import api_keys, webhooks


async def keys(owner: Parent[User], info: Info) -> list[ApiKey]:
    return await stored_keys.of_user(info.context.services.store, owner.id)


async def create_api_key(info: Info, input: ApiKeyInput) -> api_keys.NewKey:
    return await api_keys.create_key(
        *await info.context.acting(), input.name, input.role, input.requests_per_minute
    )


async def revoke_api_key(info: Info, id: ID) -> str:
    return await api_keys.revoke_key(*await info.context.acting(), id)


async def own_webhooks(owner: Parent[User], info: Info) -> list[Webhook]:
    return await stored_webhooks.of_user(info.context.services.store, owner.id)


async def deliveries(webhook: Parent[Webhook], info: Info, first: int = 20) -> list[Delivery]:
    return await info.context.loaders.deliveries.get(webhook.id, page_size(first))


def webhook_cursor(webhook: Parent[Webhook], info: Info) -> str:
    return info.context.services.verdict_log.cursor(webhook.delivered)


async def create_webhook(info: Info, input: WebhookInput) -> NewWebhook:
    wanted = input.filter.checked() if input.filter else EventFilter()
    return await webhooks.create_webhook(
        *await info.context.acting(), input.url, wanted, input.after
    )


async def resume_webhook(info: Info, id: ID, after: str | None = None) -> NewWebhook:
    return await webhooks.resume_webhook(*await info.context.acting(), id, after)


async def delete_webhook(info: Info, id: ID) -> str:
    return await webhooks.delete_webhook(*await info.context.acting(), id)
