import math
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.analysis import Reading
from core.method import Method
from core.verdict_inputs import NO_SOURCE, SourceSignal, VerdictInputs
from core.verdicts import Band, Basis, Label, Status
from core.votes import Choice, Review, Tally, VoteTotals
from trust.consensus import consensus
from trust.verdict import decide

# test_green.py has the rule that this setting lifts.
METHOD = Method(real_from_wording=True)
NOW = datetime(2026, 1, 1, tzinfo=UTC)
ABSENT = Reading(None, 0.7, "Absent.")
ROUNDING = 1e-4

readings = st.builds(Reading, st.none() | st.floats(-1, 1), st.floats(0, 1), st.just("Why."))
choices = st.sampled_from(Choice)
# A vote is a choice with an established voter's weight, or with None from a new account.
weights = st.none() | st.floats(0.1, 3)
votes = st.lists(st.tuples(choices, weights), max_size=25)
sources = st.just(NO_SOURCE) | st.builds(
    SourceSignal,
    st.just("herald.example"),
    st.floats(-1, 1),
    st.just("Why."),
    confirmed=st.none() | st.floats(-1, 1),
)
cases = st.builds(VerdictInputs, readings, readings, source=sources)


def tallied(cast, appointed=False, **fit):
    tallies = tuple(
        Tally(
            choice,
            count=len(own),
            established=(established := sum(weight is not None for _, weight in own)),
            appointed=established if appointed else 0,
            established_weight=sum(weight or 0 for _, weight in own),
            unproven_weight=0.25 * (len(own) - established),
            latest=NOW + timedelta(seconds=own[-1][0]),
        )
        for choice in Choice
        if (own := [(n, weight) for n, (chosen, weight) in enumerate(cast) if chosen is choice])
    )
    return VoteTotals(tallies, **fit)


def verdict(inputs, cast=(), method=METHOD):
    return decide(replace(inputs, vote_totals=tallied(cast)), method, NOW)


def score(inputs, cast):
    found = verdict(inputs, cast).score
    return 0.5 if found is None else found


def worded(message):
    return VerdictInputs(Reading(message, 0.7, "Wording."), ABSENT)


@given(cases, votes)
def test_values_stay_in_range_and_the_same_signals_give_the_same_verdict(inputs, cast):
    found = verdict(inputs, cast)

    assert found == verdict(inputs, cast)
    assert (found.score is None) == (found.label is Label.NOT_ENOUGH_EVIDENCE)
    assert found.score is None or 0 <= found.score <= 1
    assert found.feedback is None or -1 <= found.feedback <= 1
    assert all(math.isfinite(s.value or 0) and -1 <= (s.value or 0) <= 1 for s in found.signals)
    assert sum(signal.weight for signal in found.signals) <= 1 + 5 * ROUNDING
    assert found.reasons


@given(cases, votes, weights)
def test_a_fake_vote_never_raises_a_score_and_a_real_vote_never_lowers_it(inputs, cast, weight):
    lower, higher = (score(inputs, [*cast, (c, weight)]) for c in (Choice.FAKE, Choice.REAL))

    assert lower - ROUNDING <= score(inputs, cast) <= higher + ROUNDING


@given(cases, votes, st.dictionaries(choices, st.integers(1, 1000)))
def test_any_number_of_new_accounts_moves_a_score_by_at_most_012(inputs, cast, army):
    established = [vote for vote in cast if vote[1] is not None]
    stormed = established + [(choice, None) for choice, n in army.items() for _ in range(n)]

    assert abs(score(inputs, stormed) - score(inputs, established)) <= 0.12
    assert verdict(inputs, stormed).basis in (Basis.MODEL, Basis.NONE)


@given(st.floats(-1, 1), st.floats(0, 1))
def test_missing_evidence_is_not_refutation(message, absent_weight):
    inputs = VerdictInputs(
        Reading(message, 0.7, "Wording."), Reading(None, absent_weight, "Absent.")
    )

    assert verdict(inputs).score == pytest.approx((1 + message) / 2, abs=ROUNDING)


@given(cases, votes, choices)
def test_a_review_decides_whatever_the_signals(inputs, cast, choice):
    found = verdict(replace(inputs, review=Review(choice, "Checked.", False, NOW)), cast)

    assert (found.basis, found.label.value) == (Basis.REVIEW, choice.value)
    assert found.status is {"REAL": Status.VERIFIED, "FAKE": Status.FAKE}.get(choice, Status.CLAIM)


def test_tone_alone_is_not_enough_evidence():
    found = verdict(VerdictInputs(ABSENT, Reading(-1, 0.15, "Angry.")))

    assert (found.basis, found.score, found.feedback) == (Basis.NONE, None, None)


@pytest.mark.parametrize(
    ("message", "label", "band"),
    [
        (0.6, Label.REAL, Band.INFORMATION),
        (0.59, Label.UNCERTAIN, Band.INFORMATION),
        (-0.2, Label.UNCERTAIN, Band.MISINFORMATION),
        (-0.6, Label.FAKE, Band.DISINFORMATION),
    ],
)
def test_labels_and_bands_change_at_their_thresholds(message, label, band):
    found = verdict(worded(message))

    assert (found.label, found.band, found.status) == (label, band, Status.CLAIM)


def test_with_many_established_voters_the_blend_is_sixty_forty():
    assert score(worded(1), [(Choice.FAKE, 1)] * 5000) == pytest.approx(0.6, abs=1e-3)


def test_where_fakes_are_rare_the_same_wording_is_less_damning():
    found = verdict(worded(-0.8), method=Method(fake_rate=0.1))

    assert (found.score, found.label) == (0.5, Label.UNCERTAIN)


@pytest.mark.parametrize(
    ("order", "dominant"), [("RRRF", "REAL"), ("RFFF", "FAKE"), ("RFFR", "REAL"), ("RFRF", "FAKE")]
)
def test_a_tie_goes_to_the_latest_vote(order, dominant):
    found = consensus(
        tallied([(Choice.REAL if c == "R" else Choice.FAKE, None) for c in order]), METHOD
    )

    assert found.dominant == dominant
    assert sum(share.percent for share in found.shares) == 100
