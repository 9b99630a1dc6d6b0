import math

import pytest

from ml.lexicons import stems
from ml.style import FEATURES, style_of
from ml.text import Passage


def style(title, text, language="en"):
    values = style_of(Passage.of(title, text), language)
    return {feature.name: value for feature, value in zip(FEATURES, values, strict=True)}


def test_features_count_what_they_say():
    found = style("Bridge SHUT!", "The bridge is CLOSED, you bastard! The bridge is zorbly.")
    assert (found["words"], found["sentence_length"], found["title_overlap"]) == (10, 5, 0.5)
    assert (found["repetition"], found["punctuation"]) == (0.1, 0.1)
    for name in ("capitals", "exclamations", "abusive_words", "unknown_words", "addressing"):
        assert found[name] == pytest.approx(1 / 11), name


def test_a_feature_that_does_not_apply_is_absent_and_not_zero():
    absent = {
        name for name, value in style(None, "Hujan turun.", "id").items() if math.isnan(value)
    }
    assert absent == {each.name for each in FEATURES if each.of_title or each.english_only}


def test_each_language_has_its_own_stemmer_and_stop_words():
    assert stems(["the", "bridges", "repaired"], "en") == ["bridg", "repair"]
    assert stems(["yang", "memperbaiki", "dibangun"], "id") == ["baik", "bangun"]
