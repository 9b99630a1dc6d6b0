from dataclasses import replace
from datetime import UTC, datetime, timedelta
from functools import reduce

import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.method import Method
from core.sources import Contribution, Publication, TopicTotals
from core.verdict_inputs import ArticleState
from tests.trust.test_verdict import verdict, worded
from trust.sources import parts, score_source
from trust.topic_totals import RECENT, added, contribution, removed

METHOD = Method()
START = datetime(2026, 1, 1, tzinfo=UTC)

signals = st.floats(-1, 1)
records = st.lists(
    st.tuples(st.integers(0, 30), signals, st.none() | signals, st.integers(1, 20)),
    min_size=1,
    max_size=80,
)


def article(number, day, feedback, message=1.0, requests=1):
    at = START + timedelta(days=day)
    return Contribution(f"a{number}", "politics", at, feedback, message, requests, False)


def summed(articles):
    return reduce(added, articles, TopicTotals())


def test_a_hundred_perfect_articles_of_two_hundred_give_the_worked_example():
    found = parts(summed(article(n, n, 1) for n in range(100)), 200, METHOD)

    expected = pytest.approx((0.8760, 1, 1, 0.9690), abs=5e-5)
    assert (found.expertise, found.goodwill, found.coherence, found.trust(METHOD)) == expected


def test_one_perfect_article_earns_little():
    record = {"politics": summed([article(0, 0, 1)])}

    assert parts(record["politics"], 1, METHOD).trust(METHOD) == pytest.approx(1)
    assert score_source("new.example", record, METHOD).trust.score == pytest.approx(0.6)


def test_newest_goes_by_publication_date_and_not_by_arrival():
    lately_fake = [article(n, n, 1 if n < 30 else -1) for n in range(60)]

    assert summed(lately_fake).recent == summed(lately_fake[::-1]).recent
    assert parts(summed(lately_fake[::-1]), 60, METHOD).coherence < 0.5


@given(records)
def test_trust_stays_in_range(rows):
    record = {"politics": summed(article(n, *row) for n, row in enumerate(rows))}

    found = parts(record["politics"], len(rows), METHOD)

    for value in (found.expertise, found.goodwill, found.coherence, found.trust(METHOD)):
        assert -1e-9 <= value <= 1 + 1e-9


@given(st.randoms(use_true_random=True))
def test_sums_kept_through_changes_equal_sums_made_afresh(random):
    articles, coverage = {}, TopicTotals()
    for _ in range(300):
        number = random.randrange(120)
        if old := articles.pop(number, None):
            coverage = removed(coverage, old)
        if random.random() < 0.8:
            articles[number] = article(number, random.randrange(40), random.uniform(-1, 1))
            coverage = added(coverage, articles[number])

    afresh = summed(articles.values())
    assert (coverage.articles, coverage.requests) == (afresh.articles, afresh.requests)
    assert coverage.requested_feedback == pytest.approx(afresh.requested_feedback)
    assert len(afresh.recent) == RECENT
    assert coverage.recent == afresh.recent[: len(coverage.recent)]


def test_requesting_the_worst_of_200_articles_every_hour_for_a_week_moves_trust_little():
    def trust(readers):
        inputs, published = worded(-1), Publication("a.example", START, None)
        state = ArticleState(
            "worst", inputs, "en", "politics", readers, (published,), None, "a.example"
        )
        worst = contribution(state, published, verdict(inputs))
        record = {"politics": summed([worst, *(article(n, n, 1) for n in range(199))])}
        return score_source("a.example", record, METHOD).trust.score

    assert 0 < trust(1) - trust(7 * 24) < 0.05


def test_what_people_decided_weighs_far_more_than_what_nobody_checked():
    def trust(fakes, decided, others=0):
        found = [replace(article(n, n, -1, -1), decided=decided) for n in range(fakes)]
        rest = [article(n, 0, 0.8) for n in range(fakes, fakes + others)]
        return score_source("a.example", {"politics": summed(found + rest)}, METHOD).trust.score

    assert trust(4, decided=True) < 0.2 < 0.3 < trust(1, decided=True)
    assert trust(4, True, others=20) < trust(4, False, others=20) - 0.15
    # One reader can make two pages of a source this large count.
    assert trust(0, False, others=200) - trust(2, False, others=200) < 0.05
