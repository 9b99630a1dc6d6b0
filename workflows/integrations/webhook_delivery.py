"""Delivering verdict events to webhooks: at least once, and in order for each."""

import asyncio
import json
import logging
from dataclasses import replace
from datetime import timedelta
from functools import partial

from cryptography.fernet import InvalidToken
from standardwebhooks import Webhook as Signer

from core.clock import now
from core.errors import Refusal
from core.retrying import asked_wait, wait_after
from core.verdicts import Verdict, VerdictEvent
from core.webhooks import Delivery, Webhook
from graph.integrations import webhooks
from graph.verdicts import events
from ingest.urls import parse_link
from workflows.integrations.webhooks import seal
from workflows.runtime.polling import keep_polling
from workflows.runtime.services import Services

_POST_SECONDS = 10
_LEASE_SECONDS = _POST_SECONDS + 5
_BATCH = 100

log = logging.getLogger("newsweave")


async def deliver(services: Services) -> None:
    """Deliver until cancelled. Each webhook has its own task, so a dead one delays no other."""

    async def start_due_webhooks() -> None:
        for webhook in await webhooks.behind(services.store):
            take = partial(webhooks.take, webhook=webhook, lease=_LEASE_SECONDS)
            if held := await services.store.write_beside(take):
                running.create_task(_catch_up(services, held))

    async with asyncio.TaskGroup() as running:
        await keep_polling("the webhooks", start_due_webhooks)


async def _catch_up(services: Services, webhook: Webhook) -> None:
    """Send pending events. If this is cut short, the lease expires and another worker resumes."""
    store = services.store
    try:
        head = await services.verdict_log.head()
        while found := await events.between(store, webhook.delivered, head, webhook.wanted, _BATCH):
            for event in found:
                attempt = await _post(services, webhook, event)
                webhook, wait = _after(webhook, attempt, services.settings.webhook_pause_hours)
                save = partial(
                    webhooks.save,
                    webhook=webhook,
                    wait=wait,
                    held=not attempt.error,
                    delivery=attempt,
                )
                if not await store.write_beside(save) or attempt.error:
                    return
        await store.write_beside(
            partial(webhooks.save, webhook=replace(webhook, delivered=head), wait=0, held=False)
        )
    except Exception as error:
        log.warning(
            "Webhook %s was cut short: %s",
            webhook.id,
            error,
            exc_info=not isinstance(error, Refusal),
        )


def _after(webhook: Webhook, attempt: Delivery, pause_hours: float) -> tuple[Webhook, float]:
    """The webhook after an attempt, and the seconds before anyone may take it."""
    if attempt.error is None:
        return replace(
            webhook, delivered=attempt.number, failures=0, failing_since=None
        ), _LEASE_SECONDS
    since = webhook.failing_since or attempt.at
    # By the Standard Webhooks scheme, 410 means that the receiver wants no more.
    paused = attempt.status == 410 or attempt.at - since >= timedelta(hours=pause_hours)
    failed = replace(webhook, failures=webhook.failures + 1, failing_since=since, paused=paused)
    return failed, wait_after(webhook.failures, attempt.retry_after)


async def _post(services: Services, webhook: Webhook, event: VerdictEvent) -> Delivery:
    at, message_id = now(), f"{webhook.id}_{event.number}"
    try:
        secret = seal(services).decrypt(webhook.sealed_secret).decode()
    except InvalidToken:
        why = "The server's secret key has changed, so this cannot be signed. Make a new webhook."
        return Delivery(event.number, at, None, why)
    body = json.dumps(_payload(services, event))
    headers = {
        "content-type": "application/json",
        "webhook-id": message_id,
        "webhook-timestamp": str(int(at.timestamp())),
        "webhook-signature": Signer(secret).sign(message_id, at, body),
    }
    try:
        reply = await services.fetcher.post(
            parse_link(webhook.url), body.encode(), headers, _POST_SECONDS
        )
    except Refusal as refusal:
        return Delivery(event.number, at, None, refusal.message)
    error = None if 200 <= reply.status < 300 else f"It answered with status {reply.status}."
    return Delivery(
        event.number, at, reply.status, error, asked_wait(reply.headers.get("retry-after"))
    )


def _payload(services: Services, event: VerdictEvent) -> dict[str, object]:
    return {
        "type": "verdict.updated",
        "timestamp": event.at.isoformat(),
        "data": {
            "cursor": services.verdict_log.cursor(event.number),
            "cause": event.cause,
            "articleId": event.article_id,
            "domains": event.domains,
            "topic": event.topic,
            "previous": event.previous and _verdict(event.previous),
            "current": _verdict(event.current),
        },
    }


def _verdict(verdict: Verdict) -> dict[str, object]:
    return {
        name: getattr(verdict, name) for name in ("label", "score", "basis", "status", "reasons")
    }
