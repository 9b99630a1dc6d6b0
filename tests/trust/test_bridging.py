import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.voters import Ballot
from core.votes import Choice
from trust.bridging import BRIDGES_FROM, bridged

REAL, FAKE = Choice.REAL, Choice.FAKE
OTHER = {REAL: FAKE, FAKE: REAL}

either_way = pytest.mark.parametrize("choice", [REAL, FAKE])
whatever_is_common = pytest.mark.parametrize("fake_share", [0.05, 0.5, 0.95])
equal_or_not = pytest.mark.parametrize("camps", [(20, 20), (40, 8)])


def history(camps, fake_share, divisive=0.2, slips=0.05):
    """Eighty articles, each seen by about half of the voters. The camps clash on some."""
    chance, ballots = random.Random(1), []
    for article in range(80):
        truth = FAKE if chance.random() < fake_share else REAL
        views = (truth, OTHER[truth] if article < 80 * divisive else truth)
        for camp, size, view in zip(("hill", "vale"), camps, views, strict=True):
            for voter in range(size):
                if chance.random() < 0.5:
                    said = OTHER[view] if chance.random() < slips else view
                    ballots.append(Ballot(f"{camp}{voter}", f"old{article}", said))
    return ballots


def votes(camp, number, choice, article="new"):
    return [Ballot(f"{camp}{voter}", article, choice) for voter in range(number)]


@either_way
@whatever_is_common
@equal_or_not
def test_an_article_on_which_both_camps_agree_bridges(choice, fake_share, camps):
    ballots = history(camps, fake_share) + votes("hill", 3, choice) + votes("vale", 2, choice)
    assert bridged(ballots)["new"] * choice.sign >= BRIDGES_FROM


@either_way
@whatever_is_common
@equal_or_not
@pytest.mark.parametrize("against", [0, 2])
def test_one_camp_does_not_bridge_while_the_other_disagrees_or_stays_away(
    choice, fake_share, camps, against
):
    pile = votes("hill", 10, choice) + votes("vale", against, OTHER[choice])
    assert abs(bridged(history(camps, fake_share) + pile)["new"]) < BRIDGES_FROM


@either_way
@whatever_is_common
def test_unanimous_voters_decide_on_a_site_without_camps(choice, fake_share):
    ballots = history((20, 0), fake_share, divisive=0, slips=0) + votes("hill", 5, choice)
    assert bridged(ballots)["new"] * choice.sign >= BRIDGES_FROM


@pytest.mark.parametrize("camps", [(8, 1), (20, 2)])
def test_one_or_two_contrarians_have_no_veto(camps):
    ballots = history(camps, 0.5, divisive=1, slips=0) + votes("hill", 5, FAKE)
    assert bridged(ballots)["new"] <= -BRIDGES_FROM


@either_way
def test_a_site_where_every_vote_is_the_same_still_decides(choice):
    ballots = [each for article in range(10) for each in votes("hill", 5, choice, str(article))]
    values = bridged(ballots)
    assert len(values) == 10
    assert all(value * choice.sign >= BRIDGES_FROM for value in values.values())


@whatever_is_common
def test_what_most_articles_are_does_not_tilt_a_value(fake_share):
    ballots = history((20, 20), fake_share)
    for choice in Choice:
        ballots += votes("hill", 4, choice, choice) + votes("vale", 4, choice, choice)
    values = bridged(ballots)
    assert values[Choice.UNCERTAIN] == 0
    assert values[REAL] == -values[FAKE] >= BRIDGES_FROM


def test_articles_and_voters_with_too_few_votes_are_left_out():
    thin = votes("hill", 4, REAL, "thin") + votes("stranger", 30, REAL, "thin")
    ballots = history((20, 20), 0.5)
    assert bridged(ballots + thin) == bridged(ballots)
    assert "thin" in bridged(ballots + thin, fewest_on_article=4)
    assert "thin" in bridged(ballots + thin, fewest_by_voter=1)
    assert bridged(thin) == bridged([]) == {}


@settings(max_examples=25)
@given(
    st.dictionaries(
        st.tuples(st.sampled_from("abcdef"), st.sampled_from("uvwxyz")), st.sampled_from(Choice)
    ),
    st.randoms(),
)
def test_the_same_votes_in_any_order_give_the_same_finite_values(cast, chance):
    ballots = [Ballot(voter, article, choice) for (voter, article), choice in cast.items()]
    values = bridged(ballots, 1, 1)
    assert set(values) == {article for _, article in cast}
    assert all(abs(value) < 2 for value in values.values())
    assert bridged(chance.sample(ballots, len(ballots)), 1, 1) == values
