"""Reading the votes that the bridging model is fitted on, and storing its results."""

from collections.abc import Mapping

from core.voters import Ballot
from core.votes import Choice
from graph.runtime.store import Runner, Transaction

FITTED = "bridgingFitted"
"""The name of a setting that is stored once the model has been able to fit any article."""


async def ballots(runner: Runner) -> list[Ballot]:
    found: list[Ballot] = []
    after = ""
    while rows := await runner.run(
        """
        MATCH (u:User) WHERE u.id > $after AND u.established AND u.blocked IS NULL
        WITH u ORDER BY u.id LIMIT 100
        RETURN u.id AS id,
               [(u)-[:CAST]->(v WHERE v.choice IS NOT NULL) | [v.articleId, v.choice]] AS votes
        """,
        after=after,
    ):
        found += [Ballot(row["id"], id_, Choice(c)) for row in rows for id_, c in row["votes"]]
        after = max(row["id"] for row in rows)
    return found


async def stored(runner: Runner) -> dict[str, tuple[float | None, str | None]]:
    """The `bridged` value and `awaitingFit` token of each article that has either."""
    rows = await runner.run(
        """
        MATCH (a:Bridged)
        RETURN a.id AS id, a.bridged AS value, a.awaitingFit AS waits
        """
    )
    return {row["id"]: (row["value"], row["waits"]) for row in rows}


async def await_fit(tx: Transaction, article_id: str) -> None:
    """Keep the crowd from deciding the article until a fit shows if its voters are one camp."""
    await tx.run(
        """
        MATCH (a:Article {id: $id}), (:Setting {name: $fitted})
        WHERE a.bridged IS NULL AND a.basis <> 'CROWD'
        SET a:Bridged, a.awaitingFit = randomUUID()
        """,
        id=article_id,
        fitted=FITTED,
    )


async def save(tx: Transaction, values: Mapping[str, tuple[float | None, str | None]]) -> None:
    """Store each value and clear `awaitingFit`, unless a later vote has set a new token."""
    await tx.run(
        """
        UNWIND $rows AS row
        MATCH (a:Article {id: row[0]})
        SET a:Bridged, a.bridged = row[1], a.awaitingFit = nullIf(a.awaitingFit, row[2])
        WITH a WHERE a.bridged IS NULL AND a.awaitingFit IS NULL
        REMOVE a:Bridged
        """,
        rows=[(id_, *values[id_]) for id_ in sorted(values)],
    )
