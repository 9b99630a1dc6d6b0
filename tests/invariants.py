"""What must hold of any store, checked by traversal."""

import pytest

from trust.topic_totals import RECENT


def assert_sums_equal_traversal(site):
    stored = site.cypher(
        """
        MATCH (s:Source)-[c:COVERS]->(t:Topic)
        RETURN s.domain AS domain, t.slug AS topic, c.recentArticles AS recent,
               [c.articles, c.decided, c.messageSum, c.requests, c.requestedFeedback] AS sums
        ORDER BY domain, topic
        """
    )
    traversed = site.cypher(
        """
        MATCH (s:Source)-[p:PUBLISHED WHERE p.feedback IS NOT NULL]->(a:Article)
        WITH s, p, a, a.basis <> 'MODEL' AND a.label <> 'UNCERTAIN' AS decided
        ORDER BY p.at DESC, a.id DESC
        RETURN s.domain AS domain, coalesce(a.topic, 'unclassified') AS topic,
               collect(a.id)[..$recent] AS recent,
               [count(a), sum(toInteger(decided)), sum(a.message), sum(p.requests),
                sum(p.requests * CASE WHEN decided THEN 2 * a.score - 1 ELSE a.feedback END)
               ] AS sums
        ORDER BY domain, topic
        """,
        recent=RECENT,
    )
    assert stored
    assert stored == [row | {"sums": pytest.approx(row["sums"], abs=1e-6)} for row in traversed]


def assert_last_events_are_the_verdicts(site):
    rows = site.cypher(
        """
        MATCH (a:Article), (e:VerdictEvent {articleId: a.id})
        WITH a, e ORDER BY e.number
        WITH a, last(collect(e)) AS e
        RETURN a {.label, .score, .basis, .reasons} AS stored,
               e {.label, .score, .basis, .reasons} AS announced
        """
    )
    assert len(rows) == site.ask("{ articles { totalCount } }")["articles"]["totalCount"]
    assert [row["stored"] for row in rows] == [row["announced"] for row in rows]
