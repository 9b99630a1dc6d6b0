from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.method import Method
from core.ratings import Imitation, Inspection, Resemblance
from core.verdict_inputs import NO_SOURCE, VerdictInputs
from core.verdicts import Label
from core.votes import Choice
from tests.trust.test_sources import article, summed
from tests.trust.test_verdict import ABSENT, cases, verdict, votes, worded
from trust.reasons import HELD_UP
from trust.source_signal import source_signal_of
from trust.verdict import moves_enough

METHOD = Method()
SUSPECTED = [-0.9] * 40
DOUBTFUL = worded(-0.4)


def published(inputs, guessed=(), decided=(), **known):
    """The case, from a source whose other articles the model guessed at or people decided."""
    values = [*((value, False) for value in guessed), *((value, True) for value in decided)]
    articles = [
        replace(article(n, n, value, message=value), decided=by_people)
        for n, (value, by_people) in enumerate(values)
    ]
    inspection = Inspection("herald.example", **known)
    reading = source_signal_of({"politics": summed(articles)}, None, inspection, METHOD)
    return replace(inputs, source=reading)


# Doubtful wording, poor records and few votes, or hardly an example would near the threshold.
@given(
    st.floats(-0.6, -0.2).map(worded) | cases,
    votes.map(lambda cast: cast[:2]),
    st.lists(st.floats(-1, -0.5), min_size=20, max_size=40),
    st.lists(st.sampled_from([1.0, -1.0]), max_size=5),
    st.none() | st.floats(0, 1),
    st.just(0.5) | st.floats(0.05, 0.95),
)
def test_articles_that_nobody_decided_never_turn_a_verdict_into_fake(
    inputs, cast, guessed, decided, rating, fake_rate
):
    method = Method(fake_rate=fake_rate)
    whole = published(inputs, guessed, decided, rating=rating)
    confirmed = published(inputs, (), decided, rating=rating).source.confirmed
    without = replace(inputs, source=replace(NO_SOURCE, value=confirmed, confirmed=confirmed))
    # A guess of exactly -1 is told from a decision only by the number of decisions.
    assert (whole.source.confirmed or 0) >= (confirmed or 0)

    if verdict(without, cast, method).label is not Label.FAKE:
        assert verdict(whole, cast, method).label is not Label.FAKE


def test_a_record_of_guesses_lowers_a_score_to_just_above_fake_and_the_reasons_say_so():
    held, free = (verdict(published(inputs, SUSPECTED)) for inputs in (DOUBTFUL, worded(0.96)))

    assert (held.label, held.score, held.reasons[1]) == (Label.UNCERTAIN, 0.21, HELD_UP)
    assert 0.21 < free.score < 0.75
    assert HELD_UP not in free.reasons


def test_an_article_that_is_fake_by_its_own_signals_keeps_its_own_score():
    found = verdict(published(worded(-0.7), SUSPECTED))

    assert (found.label, found.score) == (Label.FAKE, 0.15)


def test_new_accounts_cannot_push_a_held_score_into_fake():
    found = verdict(published(DOUBTFUL, SUSPECTED), [(Choice.FAKE, None)] * 100)

    assert found.label is Label.UNCERTAIN


def test_a_record_of_guesses_alone_is_not_fake_even_where_most_articles_are():
    found = verdict(
        published(VerdictInputs(ABSENT, ABSENT), SUSPECTED), method=Method(fake_rate=0.9)
    )

    assert found.label is Label.UNCERTAIN


@pytest.mark.parametrize(
    ("known", "label"),
    [
        ({"decided": [-1]}, Label.UNCERTAIN),
        ({"decided": [1] * 5}, Label.UNCERTAIN),
        ({"decided": [-1] * 10}, Label.FAKE),
        ({"rating": 0.5}, Label.UNCERTAIN),
        ({"rating": 0.1}, Label.FAKE),
        ({"author_rating": 0.0}, Label.UNCERTAIN),
        ({"author_rating": 0.0, "decided": [-1] * 3}, Label.FAKE),
        ({"imitation": Imitation("b.example", Resemblance.TYPO), "rating": 0.5}, Label.UNCERTAIN),
    ],
)
def test_other_findings_count_for_what_they_are_worth_and_do_not_free_the_guesses(known, label):
    assert verdict(published(DOUBTFUL, SUSPECTED, **known)).label is label


def test_a_look_alike_name_can_tip_doubtful_wording_into_fake():
    imitation = Imitation("b.example", Resemblance.TYPO)

    assert verdict(published(worded(-0.5), imitation=imitation)).label is Label.FAKE


def test_being_held_up_is_announced_though_the_score_stays():
    assert moves_enough(worded(-0.7), published(worded(-0.7), SUSPECTED), METHOD)
