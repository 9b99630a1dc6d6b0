from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.evidence import Evidence, Match, MatchKind, Stance, Support, Tier
from core.verdict_inputs import VerdictInputs
from core.verdicts import Basis, Label
from core.votes import Choice
from tests.trust.test_verdict import ABSENT, METHOD, cases, verdict
from trust.facts import facts


def evidence(outcome, similarity=0.9, tier=Tier.CHECKED, kind=MatchKind.SAME_CLAIM, **known):
    match = Match(kind, similarity, False, 0, 1, **known)
    return Evidence(f"{outcome} {similarity} {tier}", tier, outcome, match, "A claim", None)


def reworded(outcome):
    return evidence(outcome, 0.6, covers=True, stance=Stance.AGREES)


def value(*found, claims=()):
    return facts(VerdictInputs(ABSENT, ABSENT, evidence=found, claims=claims), METHOD).value


def test_facts_are_the_weighted_mean_shrunk_by_the_best_match():
    assert value(evidence(-1, 0.8)) == pytest.approx(-0.8)
    assert value(evidence(-1, 0.9), evidence(1, 0.6)) == pytest.approx(0.9 * -0.3 / 1.5)


def test_only_the_five_closest_of_the_best_tier_count():
    five = [evidence(-1, 0.9 - n / 100, Tier.CROWD) for n in range(5)]

    assert value(*five, evidence(1, 0.5, Tier.CROWD), evidence(1, 1, Tier.WEB)) == pytest.approx(
        -0.9
    )


def test_a_denial_and_a_neutral_or_related_match_do_not_count():
    assert value(evidence(-1, stance=Stance.CONTRADICTS)) is None
    assert value(evidence(-1, stance=Stance.NEUTRAL), evidence(-1, kind=MatchKind.RELATED)) is None


def test_checked_claims_count_only_without_a_match_and_unsettled_ones_never_refute():
    claims = (Support.SUPPORTED, Support.SUPPORTED, Support.REFUTED, Support.UNSETTLED)

    assert value(claims=claims) == 1 / 8
    assert value(claims=(Support.UNSETTLED,)) is None
    assert value(evidence(-1), claims=claims) == pytest.approx(-0.9)


@given(
    cases,
    st.lists(
        st.builds(evidence, st.sampled_from([-1, 0, 1]), st.floats(0, 1), st.sampled_from(Tier))
    ),
)
def test_a_match_that_is_not_sure_never_colours_a_verdict(inputs, found):
    aided = verdict(replace(inputs, evidence=tuple(found)))

    assert aided.basis is not Basis.FACT_CHECK
    assert aided.label in (verdict(inputs).label, Label.UNCERTAIN)


def test_new_accounts_cannot_tip_a_similar_claim_into_fake():
    inputs = VerdictInputs(ABSENT, ABSENT, evidence=(evidence(-1, 1),))

    assert verdict(inputs, [(Choice.FAKE, None)] * 1000).label is Label.UNCERTAIN


@given(cases, st.sampled_from(Choice))
def test_a_sure_rewording_of_a_false_claim_is_likely_false_whatever_new_accounts_vote(inputs, vote):
    found = verdict(replace(inputs, evidence=(reworded(-1),)), [(vote, None)] * 1000)

    assert (found.label, found.basis) == (Label.FAKE, Basis.MODEL)
    assert "A claim" in found.reasons[0]


@given(cases)
def test_a_rewording_of_a_true_claim_is_raised_but_never_made_real(inputs):
    before, after = verdict(inputs), verdict(replace(inputs, evidence=(reworded(1),)))

    assert after.score >= (before.score or 0)
    assert after.label is not Label.REAL or before.label is Label.REAL


def test_a_rewording_is_not_called_false_where_checkers_disagree():
    found = verdict(VerdictInputs(ABSENT, ABSENT, evidence=(reworded(-1), reworded(1))))

    assert found.label is Label.UNCERTAIN
    assert "disagree" in found.reasons[0]


@given(cases)
def test_a_denial_names_the_check_first_and_moves_nothing(inputs):
    denial = evidence(-1, kind=MatchKind.RELATED, covers=True, stance=Stance.CONTRADICTS)
    before, after = verdict(inputs), verdict(replace(inputs, evidence=(denial,)))

    assert (after.label, after.score) == (before.label, before.score)
    assert after.reasons[0].startswith("It seems to deny")
