"""Reading the event log and the articles for an audit, which trusts no stored value."""

from collections.abc import AsyncIterator, Sequence
from dataclasses import dataclass

from core.ledger import ChainEntry, covered_by_hash, digest
from core.verdicts import Cause, VerdictEvent
from graph.articles.verdict_properties import VERDICT_PROPERTIES, verdict_from
from graph.runtime.store import Row, Runner, Store, Transaction

BATCH = 1000
_SENTENCES = ["reasons", "signalExplanations"]
_FIGURES = [name for name in VERDICT_PROPERTIES if name not in _SENTENCES]


@dataclass(frozen=True, slots=True)
class Extent:
    counted: int
    """How many events the log's head says that there are."""
    last: int
    """The highest number that an event has."""


@dataclass(frozen=True, slots=True)
class Mismatch:
    article_id: str
    is_stored: bool
    last_event: int | None
    """The highest number among its events."""
    recorded_event: int | None
    """Which event the article says is its last."""


async def extent(store: Store) -> Extent:
    async def read(tx: Transaction) -> Extent:
        counted = await _counted(tx)
        rows = await tx.run(
            """
            MATCH (e:VerdictEvent) WHERE e.number > 0
            RETURN e.number AS number ORDER BY e.number DESC LIMIT 1
            """
        )
        return Extent(counted, rows[0]["number"] if rows else 0)

    return await store.write(read)


async def _counted(tx: Transaction) -> int:
    """The log's head. It is read in a write's turn, or Neo4j may show half of a commit."""
    rows = await tx.run("MATCH (l:Ledger {name: 'verdicts'}) RETURN l.number AS number")
    return rows[0]["number"] if rows and isinstance(rows[0]["number"], int) else 0


async def entries(runner: Runner, until: int) -> AsyncIterator[ChainEntry]:
    after = 0
    while rows := await runner.run(
        """
        MATCH (e:VerdictEvent) WHERE $after < e.number <= $until
        WITH e ORDER BY e.number LIMIT $most
        RETURN e {.*, reasons: [], signalExplanations: [each IN e.signalWeights | '']} AS event
        """,
        after=after,
        until=until,
        most=BATCH,
    ):
        for row in rows:
            yield _entry_from(row["event"])
        after = rows[-1]["event"]["number"]


def _entry_from(stored: Row) -> ChainEntry:
    number = stored["number"]
    # A null is stored as no property at all.
    row: Row = {**dict.fromkeys([*_FIGURES, "topic"]), **stored}
    try:
        domains, verdict = tuple(row["domains"]), verdict_from(row)
        event = VerdictEvent(
            number, row["articleId"], domains, row["topic"], None, verdict, row["cause"]
        )
        covered = covered_by_hash(event, row["previousHash"])
        # Raises for a type that JSON lacks.
        digest(covered)
    except (AttributeError, KeyError, OverflowError, TypeError, ValueError):
        covered = None
    return ChainEntry(number, str(stored.get("hash")), covered)


async def mismatches(store: Store, until: int) -> AsyncIterator[Mismatch]:
    """The articles whose stored state differs from their last event."""
    async for ids in _ids_to_compare(store, until):
        if suspects := [each.article_id for each in await _compare(store, ids)]:
            for mismatch in await _confirm(store, suspects):
                yield mismatch


async def _ids_to_compare(runner: Runner, until: int) -> AsyncIterator[list[str]]:
    """The ids of all stored articles, then of deleted articles that still have events."""
    after_id = ""
    while rows := await runner.run(
        "MATCH (a:Article) WHERE a.id > $after RETURN a.id AS id ORDER BY a.id LIMIT $most",
        after=after_id,
        most=BATCH,
    ):
        yield [row["id"] for row in rows]
        after_id = rows[-1]["id"]
    after = 0
    while rows := await runner.run(
        """
        MATCH (e:VerdictEvent) WHERE $after < e.number <= $until
        WITH e ORDER BY e.number LIMIT $most
        WITH max(e.number) AS last, collect(DISTINCT e.articleId) AS ids WHERE last IS NOT NULL
        RETURN last, [id IN ids WHERE NOT EXISTS { (:Article {id: id}) } AND NOT EXISTS {
            (later:VerdictEvent {articleId: id}) WHERE last < later.number <= $until
        }] AS ids
        """,
        after=after,
        until=until,
        most=BATCH,
    ):
        yield rows[0]["ids"]
        after = rows[0]["last"]


async def _confirm(store: Store, ids: Sequence[str]) -> list[Mismatch]:
    async def read(tx: Transaction) -> list[Mismatch]:
        # In a write's turn, no commit is half done.
        return await _compare(tx, ids)

    return await store.write(read)


async def _compare(runner: Runner, ids: Sequence[str]) -> list[Mismatch]:
    rows = await runner.run(
        """
        UNWIND $ids AS id
        OPTIONAL MATCH (a:Article {id: id})
        OPTIONAL CALL (id) {
            MATCH (e:VerdictEvent {articleId: id}) RETURN e ORDER BY e.number DESC LIMIT 1
        }
        WITH id, a, e, $figures + CASE WHEN e.reasons = [] THEN [] ELSE $sentences END AS names
        WITH id, a, e, CASE
            WHEN a IS NULL THEN e IS NULL OR e.cause = $removed
            ELSE a.lastEvent = e.number AND all(name IN names WHERE
                coalesce(a[name] = e[name], a[name] IS NULL AND e[name] IS NULL))
        END AS agrees
        WHERE NOT coalesce(agrees, false)
        RETURN id, a IS NOT NULL AS stored, e.number AS last, a.lastEvent AS recorded
        """,
        ids=list(ids),
        figures=_FIGURES,
        sentences=_SENTENCES,
        removed=Cause.REMOVED.value,
    )
    return [Mismatch(row["id"], row["stored"], row["last"], row["recorded"]) for row in rows]
