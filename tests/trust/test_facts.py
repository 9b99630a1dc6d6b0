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


def evidence(outcome, similarity=0.9, tier=Tier.CHECKED, kind=MatchKind.SAME_CLAIM, stance=None):
    match = Match(kind, similarity, False, 0, 1)
    return Evidence(f"{outcome} {similarity} {tier}", tier, outcome, match, stance, "A claim", None)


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


def test_a_contradiction_counts_reversed_and_a_neutral_or_related_match_not_at_all():
    assert value(evidence(-1, stance=Stance.CONTRADICTS)) == pytest.approx(0.9)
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
def test_the_same_claim_alone_never_colours_a_verdict(inputs, found):
    aided = verdict(replace(inputs, evidence=tuple(found)))

    assert aided.basis is not Basis.FACT_CHECK
    assert aided.label in (verdict(inputs).label, Label.UNCERTAIN)


def test_new_accounts_cannot_tip_a_similar_claim_into_fake():
    inputs = VerdictInputs(ABSENT, ABSENT, evidence=(evidence(-1, 1),))

    assert verdict(inputs, [(Choice.FAKE, None)] * 1000).label is Label.UNCERTAIN
