import pytest

from core.analysis import Tone
from ml.text import Passage
from ml.tone import ToneReader, tone_signal
from tests.ml.texts import LURID, SOBER


@pytest.fixture(scope="module")
def reader():
    return ToneReader()


@pytest.mark.parametrize(
    ("objectivity", "mismatch", "signal"),
    [(1, 0, 1), (0, 1, -1), (1, 1, 0.2), (0.75, 0.25, 0.5), (0.75, None, 0.5)],
)
def test_the_signal_follows_the_formula(objectivity, mismatch, signal):
    assert tone_signal(Tone(0, objectivity, mismatch), 0.6) == pytest.approx(signal)


def test_a_rant_is_less_objective_and_more_negative_than_a_report(reader):
    rant, report = reader.read(Passage.of(None, LURID)), reader.read(Passage.of(None, SOBER))
    assert rant.objectivity < report.objectivity
    assert rant.sentiment < 0 <= report.sentiment


def test_a_title_in_another_mood_is_a_mismatch_and_no_title_is_none(reader):
    body = "It was a wonderful, happy day. Everyone loved the great parade."
    assert reader.read(Passage.of("Horrible tragedy kills many", body)).title_mismatch > 0.7
    assert reader.read(Passage.of("A wonderful, happy parade", body)).title_mismatch < 0.1
    assert reader.read(Passage.of(None, body)).title_mismatch is None


def test_length_alone_does_not_make_sentiment_extreme(reader):
    once, often = (reader.read(Passage.of(None, "The road is good. " * n)) for n in (1, 100))
    assert often.sentiment == pytest.approx(once.sentiment)
