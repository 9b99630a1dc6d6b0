"""Making, resuming and deleting webhooks, and keeping their secrets."""

import base64
import hmac
import secrets
from uuid import uuid4

from cryptography.fernet import Fernet

from core.clock import now
from core.errors import ErrorCode, Refusal, invalid
from core.users import Caller, Role
from core.verdicts import EventFilter
from core.webhooks import NewWebhook, Webhook
from graph.integrations import webhooks
from ingest.urls import parse_target
from workflows.runtime.rate_limits import Action
from workflows.runtime.services import Services

_MOST_WEBHOOKS = 5


async def create_webhook(
    services: Services, caller: Caller, url: str, wanted: EventFilter, after: str | None
) -> NewWebhook:
    owner = caller.require(Role.READER)
    await services.rate_limits.spend(Action.SUBMIT, owner.id)
    link = parse_target(url)
    await services.fetcher.check(link)
    start, head = await services.verdict_log.span(after)
    secret = f"whsec_{base64.b64encode(secrets.token_bytes(32)).decode()}"
    sealed = seal(services).encrypt(secret.encode()).decode()
    webhook = Webhook(
        f"webhook_{uuid4().hex}", link.url, wanted, sealed, head if start is None else start, now()
    )
    if not await services.commit(lambda tx: webhooks.create(tx, owner.id, webhook, _MOST_WEBHOOKS)):
        raise invalid(f"You have {_MOST_WEBHOOKS} webhooks, which is the limit. Delete one first.")
    return NewWebhook(webhook, secret)


async def resume_webhook(
    services: Services, caller: Caller, id_: str, after: str | None
) -> NewWebhook:
    owner = caller.require(Role.READER)
    await services.rate_limits.spend(Action.SUBMIT, owner.id)
    start, _ = await services.verdict_log.span(after)
    if (
        webhook := await services.commit(lambda tx: webhooks.resume(tx, owner.id, id_, start))
    ) is None:
        raise _no_such_webhook()
    return NewWebhook(webhook)


async def delete_webhook(services: Services, caller: Caller, id_: str) -> str:
    owner = caller.require(Role.READER)
    if not await services.commit(lambda tx: webhooks.delete(tx, owner.id, id_)):
        raise _no_such_webhook()
    return id_


def seal(services: Services) -> Fernet:
    """Encrypt a secret with a key kept outside the graph, since analysts can read the graph."""
    key = hmac.digest(services.secret.encode(), b"webhook secrets", "sha256")
    return Fernet(base64.urlsafe_b64encode(key))


def _no_such_webhook() -> Refusal:
    return Refusal(ErrorCode.NOT_FOUND, "You have no webhook with this id. See `account`.", "id")
