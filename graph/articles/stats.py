"""Counts over the whole store."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import UTC, date, datetime, time, timedelta
from typing import Any

from core.stats import DayCounts, LabelCounts, Stats, TopicCounts
from core.topics import TOPICS
from graph.articles.request_counts import trend_at
from graph.articles.tallies import DAY
from graph.runtime.store import Row, Runner
from graph.runtime.times import micros


async def stats(runner: Runner, today: date, days: int) -> Stats:
    first_day = today - timedelta(days=days - 1)
    [row] = await runner.run(
        """
        RETURN COUNT { (s:Source) WHERE EXISTS { (s)-[:PUBLISHED]->() } } AS sources,
               COUNT { (:Standing) } AS checks,
               COUNT { (:Vote) } - COUNT { (:Vote {uncounted: true}) } AS votes,
               COUNT { (:User) } AS users,
               COLLECT {
                   MATCH (t:Tally) WHERE t.by = 'topic' AND t.key >= '' AND t.label IS NOT NULL
                   RETURN {key: nullIf(t.key, ''), label: t.label, n: t.articles}
               } AS topics,
               COLLECT {
                   MATCH (t:Tally) WHERE t.by = 'day' AND t.key >= $since AND t.label IS NOT NULL
                   RETURN {key: t.key - $since, label: t.label, n: t.articles}
               } AS days
        """,
        since=micros(datetime.combine(first_day, time(), UTC)) // DAY,
    )
    by_topic, by_day = _grouped(row["topics"]), _grouped(row["days"])
    verdicts = _grouped([{**each, "key": None} for each in row["topics"]])[None]
    return Stats(
        articles=verdicts.total,
        sources=row["sources"],
        fact_checks=row["checks"],
        votes=row["votes"],
        users=row["users"],
        verdicts=verdicts,
        by_day=tuple(DayCounts(first_day + timedelta(days=n), by_day[n]) for n in range(days)),
        by_topic=tuple(
            TopicCounts(TOPICS.get(slug or ""), by_topic[slug]) for slug in [*TOPICS, None]
        ),
    )


async def trending_fakes(runner: Runner, since: datetime, most: int) -> list[str]:
    rows = await runner.run(
        """
        MATCH (a:Article) WHERE a.trend >= $least AND a.id IS NOT NULL AND a.label = 'FAKE'
        RETURN a.id AS id ORDER BY a.trend DESC, a.id DESC LIMIT $most
        """,
        least=trend_at(since),
        most=most,
    )
    return [row["id"] for row in rows]


def _grouped(rows: Sequence[Row]) -> dict[Any, LabelCounts]:
    counts: dict[Any, dict[str, int]] = defaultdict(lambda: defaultdict(int))
    for row in rows:
        counts[row["key"]][row["label"].lower()] += row["n"]
    return defaultdict(LabelCounts, {key: LabelCounts(**each) for key, each in counts.items()})
