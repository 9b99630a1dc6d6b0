import pytest

from core.votes import Choice, CrowdState
from tests.trust.test_verdict import METHOD, tallied
from trust.consensus import crowd_decision

FIVE = [(Choice.FAKE, 1)] * 5


@pytest.mark.parametrize(
    ("cast", "vote_totals", "state"),
    [
        (FIVE, {"appointed": True}, CrowdState.DECIDED),
        (FIVE, {"appointed": True, "bridged": -0.9}, CrowdState.DECIDED),
        (FIVE, {"appointed": True, "bridged": -0.1}, CrowdState.DISPUTED),
        (FIVE, {"appointed": True, "awaiting_fit": True}, CrowdState.GATHERING),
        (FIVE + [(Choice.REAL, 1)] * 2, {"appointed": True}, CrowdState.DISPUTED),
        (FIVE[1:] + [(Choice.FAKE, None)] * 1000, {"appointed": True}, CrowdState.GATHERING),
        (FIVE, {}, CrowdState.GATHERING),
        (FIVE, {"bridged": -0.9}, CrowdState.GATHERING),
    ],
)
def test_the_crowd_decides_only_with_number_margin_bridge_and_someone_known(
    cast, vote_totals, state
):
    assert crowd_decision(tallied(cast, **vote_totals), METHOD).state is state
