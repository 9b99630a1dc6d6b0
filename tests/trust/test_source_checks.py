from datetime import UTC, datetime, timedelta

import pytest

from core.method import Method
from core.ratings import CheckKind, CheckResult, Imitation, Inspection, Resemblance, Sighting
from core.verdict_inputs import VerdictInputs
from core.verdicts import Label
from tests.trust.test_sources import article, summed
from tests.trust.test_verdict import ABSENT, verdict
from trust.source_checks import checks
from trust.source_signal import source_signal_of

METHOD = Method()


def seen(*stays):
    day = lambda n: datetime(2026, 1, 1, tzinfo=UTC) + timedelta(days=n)  # noqa: E731
    return tuple(Sighting(f"network {n}", day(a), day(b)) for n, (a, b) in enumerate(stays))


@pytest.mark.parametrize(
    ("sightings", "result"),
    [
        (seen((0, 9)), CheckResult.PASSED),
        (seen((0, 9), (2, 2), (4, 4), (6, 6), (8, 8)), CheckResult.PASSED),
        (seen((0, 0), (0, 0), (0, 0), (0, 0)), CheckResult.UNKNOWN),
        (seen((0, 0), (3, 3), (6, 6), (9, 9)), CheckResult.FAILED),
    ],
)
def test_moving_between_networks_is_noted_and_never_moves_a_score(sightings, result):
    inspection = Inspection("herald.example", sightings=sightings)

    [check] = [each for each in checks(inspection, METHOD) if each.kind is CheckKind.ADDRESS]

    assert check.result is result
    assert source_signal_of({}, None, inspection, METHOD).value is None


def test_an_article_is_no_part_of_the_trust_that_it_is_judged_by():
    own = article(0, 0, 1)

    assert (
        source_signal_of({"politics": summed([own])}, own, Inspection("a.example"), METHOD).value
        is None
    )


def test_a_look_alike_name_alone_lowers_a_score_but_does_not_call_it_fake():
    inspection = Inspection("a.example", imitation=Imitation("b.example", Resemblance.TYPO))

    found = verdict(
        VerdictInputs(ABSENT, ABSENT, source=source_signal_of({}, None, inspection, METHOD))
    )

    assert (found.label, found.score < 0.5) == (Label.UNCERTAIN, True)
