"""Webhooks. Each is a cursor into the event log, which one worker at a time holds."""

from collections.abc import Collection
from dataclasses import asdict
from datetime import timedelta

from core.verdicts import EventFilter
from core.webhooks import Delivery, Webhook
from graph.runtime.store import Row, Runner, Transaction
from graph.runtime.times import when, when_or_none

_LOGGED = 100
_LISTS = {"articleIds": "article_ids", "domains": "domains", "topics": "topics"}


async def create(tx: Transaction, user_id: str, webhook: Webhook, most: int) -> bool:
    """Store a webhook. Returns False if the user already has `most` webhooks."""
    lists = {key: getattr(webhook.wanted, name) for key, name in _LISTS.items()}
    rows = await tx.run(
        """
        MATCH (u:User {id: $user})
        WITH u WHERE COUNT { (u)-[:OWNS]->(:Webhook) } < $most
        CREATE (u)-[:OWNS]->(w:Webhook {paused: false, failures: 0, turn: 0, dueAt: datetime()})
        SET w += $properties
        RETURN w.id
        """,
        user=user_id,
        most=most,
        properties={
            key: None if values is None else sorted(values) for key, values in lists.items()
        }
        | {
            "id": webhook.id,
            "url": webhook.url,
            "labelChangesOnly": webhook.wanted.label_changes_only,
            "sealedSecret": webhook.sealed_secret,
            "delivered": webhook.delivered,
            "createdAt": webhook.created_at,
        },
    )
    return bool(rows)


async def delete(tx: Transaction, user_id: str, id_: str) -> bool:
    rows = await tx.run(
        """
        MATCH (:User {id: $user})-[:OWNS]->(w:Webhook {id: $id})
        FOREACH (delivery IN [(w)-[:ATTEMPTED]->(d) | d] | DETACH DELETE delivery)
        DETACH DELETE w
        RETURN true
        """,
        user=user_id,
        id=id_,
    )
    return bool(rows)


async def resume(tx: Transaction, user_id: str, id_: str, after: int | None) -> Webhook | None:
    rows = await tx.run(
        """
        MATCH (:User {id: $user})-[:OWNS]->(w:Webhook {id: $id})
        SET w.turn = w.turn + 1, w.delivered = coalesce($after, w.delivered), w.paused = false,
            w.failures = 0, w.failingSince = null,
            // A delivery that is under way ends first, so that the endpoint never gets two at once.
            w.dueAt = CASE WHEN w.held THEN w.dueAt ELSE datetime() END
        RETURN properties(w) AS webhook
        """,
        user=user_id,
        id=id_,
        after=after,
    )
    return _webhook_from(rows[0]["webhook"]) if rows else None


async def of_user(runner: Runner, user_id: str) -> list[Webhook]:
    rows = await runner.run(
        """
        MATCH (:User {id: $user})-[:OWNS]->(w:Webhook)
        RETURN properties(w) AS webhook ORDER BY w.createdAt
        """,
        user=user_id,
    )
    return [_webhook_from(row["webhook"]) for row in rows]


async def behind(runner: Runner) -> list[Webhook]:
    """The webhooks that have new events, and are neither held nor waiting for a retry."""
    rows = await runner.run(
        """
        MATCH (l:Ledger {name: 'verdicts'}), (u:User)-[:OWNS]->(w:Webhook)
        WHERE w.delivered < l.number AND w.dueAt <= datetime() AND NOT w.paused
          AND u.blocked IS NULL
        RETURN properties(w) AS webhook
        """
    )
    return [_webhook_from(row["webhook"]) for row in rows]


async def take(tx: Transaction, webhook: Webhook, lease: float) -> Webhook | None:
    await tx.run("MATCH (w:Webhook {id: $id}) SET w.locked = true REMOVE w.locked", id=webhook.id)
    rows = await tx.run(
        """
        MATCH (w:Webhook {id: $id, turn: $turn})
        SET w.turn = $turn + 1, w.held = true, w.dueAt = datetime() + $lease
        RETURN properties(w) AS webhook
        """,
        id=webhook.id,
        turn=webhook.turn,
        lease=timedelta(seconds=lease),
    )
    return _webhook_from(rows[0]["webhook"]) if rows else None


async def save(
    tx: Transaction, webhook: Webhook, wait: float, held: bool, delivery: Delivery | None = None
) -> bool:
    """Store a worker's progress. Returns False if it no longer holds the webhook."""
    await tx.run("MATCH (w:Webhook {id: $id}) SET w.locked = true REMOVE w.locked", id=webhook.id)
    rows = await tx.run(
        """
        MATCH (w:Webhook {id: $id, turn: $turn})
        SET w.delivered = $delivered, w.paused = $paused, w.failures = $failures,
            w.failingSince = $since, w.held = $held, w.dueAt = datetime() + $wait
        FOREACH (row IN $deliveries | CREATE (w)-[:ATTEMPTED]->(d:Delivery) SET d = row)
        WITH w
        CALL (w) {
            MATCH (w)-[:ATTEMPTED]->(old) WITH old ORDER BY old.at DESC SKIP $logged
            DETACH DELETE old
        }
        RETURN w.id
        """,
        id=webhook.id,
        turn=webhook.turn,
        delivered=webhook.delivered,
        paused=webhook.paused,
        failures=webhook.failures,
        since=webhook.failing_since,
        held=held,
        wait=timedelta(seconds=wait),
        deliveries=[asdict(delivery)] if delivery else [],
        logged=_LOGGED,
    )
    return bool(rows)


async def deliveries(runner: Runner, ids: Collection[str], first: int) -> dict[str, list[Delivery]]:
    rows = await runner.run(
        """
        UNWIND $ids AS id
        RETURN id, COLLECT {
            MATCH (:Webhook {id: id})-[:ATTEMPTED]->(d:Delivery)
            RETURN [d.number, d.at, d.status, d.error] ORDER BY d.at DESC LIMIT $first
        } AS found
        """,
        ids=list(ids),
        first=first,
    )
    return {
        row["id"]: [Delivery(n, when(at), status, error) for n, at, status, error in row["found"]]
        for row in rows
    }


def _webhook_from(row: Row) -> Webhook:
    lists = {name: frozenset(row[key]) for key, name in _LISTS.items() if key in row}
    return Webhook(
        id=row["id"],
        url=row["url"],
        wanted=EventFilter(**lists, label_changes_only=row["labelChangesOnly"]),
        sealed_secret=row["sealedSecret"],
        delivered=row["delivered"],
        created_at=when(row["createdAt"]),
        paused=row["paused"],
        failures=row["failures"],
        failing_since=when_or_none(row.get("failingSince")),
        turn=row["turn"],
    )
