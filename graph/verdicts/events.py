"""The event log. Numbers are commit order, without gaps, and each event is hashed onto the last."""

from collections.abc import Collection, Sequence

from core.ledger import GENESIS, event_hash
from core.verdict_inputs import ArticleState
from core.verdicts import Cause, EventFilter, Status, Verdict, VerdictEvent
from graph.articles.tallies import tallied
from graph.articles.verdict_properties import verdict_from, verdict_of, verdict_properties
from graph.runtime.store import Locks, Row, Runner, Store, Transaction

# `statusRank` is the status and the arrival in one number, so that one index serves the order.
_STATUS_RANKS = {Status.VERIFIED: 2 << 53, Status.CLAIM: 1 << 53, Status.FAKE: 0}

_CONDITIONS = {
    "article_ids": "e.articleId IN $article_ids",
    "domains": "any(domain IN e.domains WHERE domain IN $domains)",
    "topics": "e.topic IN $topics",
}
_WITH_PREVIOUS = f"""
    OPTIONAL MATCH (before:VerdictEvent {{number: e.previousNumber}})
    RETURN e {{.number, .articleId, .domains, .topic, .cause}} AS event,
           {verdict_of("e")} AS current, {verdict_of("before")} AS previous
    ORDER BY e.number
"""


async def announce(tx: Transaction, changes: Sequence[tuple[ArticleState, Verdict, Cause]]) -> None:
    """Store each verdict with its event."""
    [head] = await tx.run(
        """
        MATCH (l:Ledger {name: 'verdicts'})
        SET l.number = l.number + $count
        WITH l.number - $count AS number
        OPTIONAL MATCH (last:VerdictEvent {number: number})
        RETURN number, last.hash AS hash
        """,
        count=len(changes),
    )
    rows, last_hash = [], head["hash"] or GENESIS
    for number, (state, verdict, cause) in enumerate(changes, head["number"] + 1):
        domains = tuple(publication.domain for publication in state.publications)
        event = VerdictEvent(
            number, state.article_id, domains, state.topic, state.verdict, verdict, cause.value
        )
        previous_hash, last_hash = last_hash, event_hash(event, last_hash)
        rows.append(_row(event, previous_hash, last_hash))
    await tx.run(
        f"""
        UNWIND $rows AS row
        MATCH (a:Article {{id: row.event.articleId}})
        CREATE (e:VerdictEvent {{previousNumber: a.lastEvent}})
        {tallied(-1)}
        SET e += row.event, e += row.verdict, a += row.verdict
        {tallied(+1)}
        SET a.lastEvent = row.event.number, a.statusRank = row.rank + a.arrival
        FOREACH (_ IN CASE WHEN row.decided THEN [1] ELSE [] END | SET a:Decided)
        FOREACH (_ IN CASE WHEN row.decided THEN [] ELSE [1] END | REMOVE a:Decided)
        """,
        rows=rows,
    )


async def head(runner: Runner, log: str = "verdicts") -> int:
    """The number of the last event in a log."""
    [row] = await runner.run("MATCH (l:Ledger {name: $log}) RETURN l.number AS number", log=log)
    return int(row["number"])


async def settle(store: Store, log: str) -> None:
    """Wait until every event up to a head that was read before can be found.

    Neo4j shows a new head before the indexes hold its events, but keeps the writer's lock until
    they do. This changes nothing, so it need not wait for a backup.
    """
    # Locking by writing the number back to itself can undo a writer's increment.
    hold = "MATCH (l:Ledger {name: $log}) SET l.held = true REMOVE l.held"
    await store.write(lambda tx: tx.run(hold, log=log), locks=Locks.NONE)


async def between(
    runner: Runner, after: int, until: int, wanted: EventFilter | None, most: int
) -> list[VerdictEvent]:
    wanted = wanted or EventFilter()
    given = {
        name: sorted(value) for name in _CONDITIONS if (value := getattr(wanted, name)) is not None
    }
    conditions = ["$after < e.number <= $until", *(_CONDITIONS[name] for name in given)]
    if wanted.label_changes_only:
        conditions.append("e.labelChanged")
    rows = await runner.run(
        f"""
        MATCH (e:VerdictEvent) WHERE {" AND ".join(conditions)}
        WITH e ORDER BY e.number LIMIT $most
        {_WITH_PREVIOUS}
        """,
        after=after,
        until=until,
        most=most,
        **given,
    )
    return [_event_from(row) for row in rows]


async def of_articles(
    runner: Runner, ids: Collection[str], most: int
) -> dict[str, list[VerdictEvent]]:
    """The last events of each, oldest first."""
    rows = await runner.run(
        f"""
        UNWIND $ids AS id
        CALL (id) {{
            MATCH (e:VerdictEvent {{articleId: id}}) RETURN e ORDER BY e.number DESC LIMIT $most
        }}
        {_WITH_PREVIOUS}
        """,
        ids=list(ids),
        most=most,
    )
    found: dict[str, list[VerdictEvent]] = {id_: [] for id_ in ids}
    for event in map(_event_from, rows):
        found[event.article_id].append(event)
    return found


def _row(event: VerdictEvent, previous_hash: str, own_hash: str) -> dict[str, object]:
    return {
        "event": {
            "number": event.number,
            "hash": own_hash,
            "previousHash": previous_hash,
            "articleId": event.article_id,
            "domains": event.domains,
            "topic": event.topic,
            "cause": event.cause,
            "labelChanged": event.label_changed,
        },
        "verdict": verdict_properties(event.current),
        "decided": event.current.decision is not None,
        "rank": _STATUS_RANKS[event.current.status],
    }


def _event_from(row: Row) -> VerdictEvent:
    event = row["event"]
    return VerdictEvent(
        number=event["number"],
        article_id=event["articleId"],
        domains=tuple(event["domains"]),
        topic=event["topic"],
        previous=verdict_from(row["previous"]) if row["previous"] else None,
        current=verdict_from(row["current"]),
        cause=event["cause"],
    )
