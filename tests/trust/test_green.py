"""Wording and tone alone never give `REAL`."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.clock import now
from core.method import Method
from core.verdict_inputs import SourceSignal, VoteTotals
from core.verdicts import Label
from core.votes import Choice, Tally
from tests.trust.test_verdict import worded
from trust.verdict import decide

FLUENT = worded(0.94)


def verdict(inputs, **constants):
    return decide(inputs, Method(**constants), now())


def voted(established, unproven):
    tally = Tally(Choice.REAL, established + unproven, established, 0, established, unproven, now())
    return replace(FLUENT, vote_totals=VoteTotals((tally,)))


def published(value, confirmed, satire=False):
    return replace(FLUENT, source=SourceSignal("a.example", value, "", (), satire, confirmed))


def test_fluent_prose_reads_like_real_news_and_a_setting_calls_it_real():
    found = verdict(FLUENT)

    assert found.label is Label.UNCERTAIN
    assert found.reasons[0].startswith("It reads like real news, but nobody has checked it")
    assert verdict(FLUENT, real_from_wording=True).score == pytest.approx(0.97)


@pytest.mark.parametrize("inputs", [voted(0, 1000), voted(1, 0), published(0.9, None)])
def test_what_a_writer_can_arrange_alone_is_not_enough(inputs):
    assert verdict(inputs).label is Label.UNCERTAIN


@pytest.mark.parametrize("inputs", [voted(2, 0), published(0.2, 0.2)])
def test_established_readers_or_a_good_record_are_enough(inputs):
    assert verdict(inputs).label is Label.REAL


@given(st.floats(-1, 1), st.floats(-1, 1), st.floats(0.25, 0.99))
def test_scores_keep_their_order_below_any_threshold(one, other, real_from):
    low, high = (verdict(worded(each), real_from=real_from).score for each in sorted((one, other)))

    assert low <= high < real_from


def test_satire_is_the_first_thing_said():
    assert "publishes satire" in verdict(published(0, 0, satire=True)).reasons[0]
