"""`Tally` nodes, which count the articles of each label by topic and by day of arrival."""

from graph.runtime.store import Runner, Transaction

DAY = 86_400_000_000
"""In the microseconds of an article's `arrival`. A tally's day is counted from 1970."""

_GROUPS = f"[['topic', coalesce(a.topic, '')], ['day', a.arrival / {DAY}]]"
_COUNTED = f"""
    MATCH (a:Article) UNWIND {_GROUPS} AS group
    WITH group[0] AS by, group[1] AS key, a.label AS label, count(*) AS articles
"""


def tallied(change: int) -> str:
    """Cypher that adds the article `a`, as it is now, to its tallies, or with -1 takes it out."""
    return f"""
        FOREACH (group IN CASE WHEN a.label IS NOT NULL THEN {_GROUPS} ELSE [] END |
            MERGE (tally:Tally {{by: group[0], key: group[1], label: a.label}})
            SET tally.articles = coalesce(tally.articles, 0) + {change}
        )
    """


async def are_right(runner: Runner) -> bool:
    [row] = await runner.run(
        f"""
        RETURN COLLECT {{ {_COUNTED} RETURN [by, key, label, articles] }} AS counted,
               COLLECT {{
                   MATCH (t:Tally) WHERE t.articles <> 0 RETURN [t.by, t.key, t.label, t.articles]
               }} AS stored
        """
    )
    return set(map(tuple, row["counted"])) == set(map(tuple, row["stored"]))


async def count_again(tx: Transaction) -> None:
    await tx.run("MATCH (t:Tally) DELETE t")
    await tx.run(
        f"{_COUNTED} CREATE (:Tally {{by: by, key: key, label: label, articles: articles}})"
    )
