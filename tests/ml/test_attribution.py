import math
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.explanations import Part
from core.settings import Settings
from ml.analyser import Analyser
from ml.message.word_spans import placed_words
from ml.text import opening, tokens
from tests.ml.texts import CHINESE, LURID, LURID_TITLE, SOBER, SOBER_TITLE

MIXED = f"{SOBER} {LURID}"


@pytest.fixture(scope="module")
def analyser(tmp_path_factory):
    return Analyser(Settings(home=tmp_path_factory.mktemp("home")))


def log_odds(analyser, text):
    return 2 * math.atanh(analyser.analyse(None, text).message.value)


def cut(text, words):
    for span in sorted((s for word in words for s in word.spans), key=lambda s: -s.start):
        text = text[: span.start] + text[span.end :]
    return text


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("text", [SOBER, LURID, MIXED], ids=["sober", "lurid", "mixed"])
def test_removing_the_top_words_moves_the_score_as_their_weights_say(analyser, text, sign):
    top = [word for word in analyser.explain(None, text).words if sign * word.weight > 0][:5]
    moved = log_odds(analyser, text) - log_odds(analyser, cut(text, top))
    assert sign * moved > 0
    assert moved == pytest.approx(sum(word.weight for word in top), rel=0.3, abs=0.1)


def test_spans_point_into_the_text_as_it_was_given(analyser):
    title = f"  😀 {SOBER_TITLE}"
    dressed = unicodedata.normalize("NFD", MIXED).replace("a", "a\u200b").replace("o", "ｏ")
    text = "NORVALE (Reuters) -  😀 " + dressed.replace(". ", ".\r\n\r\n")
    explanation = analyser.explain(title, text)
    assert explanation.model_version == analyser.version
    assert len(explanation.words) == 16
    for word in explanation.words:
        marked = [(title if s.part is Part.TITLE else text)[s.start : s.end] for s in word.spans]
        assert {tuple(tokens(opening(each, 99))) for each in marked} == {(word.word,)}


def test_giveaways_are_not_pointed_to_and_dotted_initials_are_one_word():
    text = "The New York Times saw the U.S. flag"
    found = [
        (each.word, text[each.span.start : each.span.end]) for each in placed_words(None, text)
    ]
    assert found == [("saw", "saw"), ("the", "the"), ("US", "U.S."), ("flag", "flag")]


def test_a_style_cue_points_to_its_marks_and_removing_them_helps(analyser):
    cues = {cue.name: cue for cue in analyser.explain(LURID_TITLE, LURID).style}
    assert [LURID[span.start : span.end] for span in cues["exclamations"].spans] == ["!"] * 4
    assert cues["exclamations"].weight < 0
    assert log_odds(analyser, LURID.replace("!", ".")) > log_odds(analyser, LURID)
    assert cues["sentence_length"].spans == ()


@pytest.mark.parametrize("text", ["", "They are banning bicycles in March!", CHINESE], ids=len)
def test_without_a_message_signal_there_is_no_explanation(analyser, text):
    assert analyser.explain(None, text) is None


@settings(max_examples=60)
@given(st.text(st.characters()))
def test_any_text_has_its_words_placed_within_it(text):
    assert all(0 <= each.span.start < each.span.end <= len(text) for each in placed_words("", text))
