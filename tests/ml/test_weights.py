import pytest

from ml.message.signal_weights import Earned, quarter, weights

EARNED = Earned(0.1, message_accuracy=(1, 0.4, 0.75, 0.9), context_accuracy=(0.75, 0.75, 0.3, 0.5))


def test_quarters_are_closed_above_as_in_the_paper():
    assert [quarter(value) for value in (-1, -0.5, -0.4, 0, 0.5, 0.6, 1)] == [0, 0, 1, 1, 2, 3, 3]


@pytest.mark.parametrize(
    ("scheme", "message", "context", "expected"),
    [
        ("fitted", 0.9, 0.9, (0.765, 0.085)),
        ("paper", 0.9, 0.9, (0.7, 0.15)),
        ("adaptive", -0.9, -0.9, (0.68, 0.17)),
        ("adaptive", 0.2, -0.2, (0.425, 0.425)),
        ("adaptive", 0.2, 0.2, (0.85, 0)),
        ("adaptive", -0.2, -0.9, (0.765, 0.085)),
        ("adaptive", None, -0.9, (0.765, 0.085)),
    ],
)
def test_weights_follow_the_scheme(scheme, message, context, expected):
    assert weights(scheme, EARNED, message, context) == pytest.approx(expected)
