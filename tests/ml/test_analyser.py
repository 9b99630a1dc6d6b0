import subprocess
import sys
import unicodedata
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.settings import Settings
from core.text import MAX_TEXT, MAX_TITLE
from core.topics import TOPICS
from ml.analyser import Analyser
from tests.ml.texts import (
    CHINESE,
    INDONESIAN,
    INDONESIAN_REPORT,
    LURID,
    LURID_TITLE,
    MALAY,
    SOBER,
    SOBER_TITLE,
    THAI,
)


@pytest.fixture(scope="module")
def analyser(tmp_path_factory):
    return Analyser(Settings(home=tmp_path_factory.mktemp("home")))


def assert_in_range(analysis):
    for reading in (analysis.message, analysis.context):
        assert reading.value is None or -1 <= reading.value <= 1
        assert reading.explanation.endswith(".")
    assert analysis.topic is None or (analysis.topic in TOPICS and analysis.topic_confidence <= 1)


def test_sober_wording_reads_as_credible_and_lurid_wording_does_not(analyser):
    sober, lurid = analyser.analyse(SOBER_TITLE, SOBER), analyser.analyse(LURID_TITLE, LURID)
    assert lurid.message.value < -0.5 < 0.5 < sober.message.value
    assert "closer to real reporting" in sober.message.explanation
    assert "closer to false stories" in lurid.message.explanation
    assert "only a hint" in lurid.message.explanation
    assert lurid.context.value < sober.context.value


def test_tone_weighs_far_less_than_the_message(analyser):
    analysis = analyser.analyse(SOBER_TITLE, SOBER)
    assert 0 <= analysis.context.weight < analysis.message.weight / 5


@pytest.mark.parametrize(
    "dressed",
    [
        f"WASHINGTON (Reuters) - {LURID}",
        f"Washington (CNN){LURID}",
        f"{LURID} Featured image via Jo Bloggs/Getty Images",
        f"{LURID} https://herald.example/a?b=1 @herald",
    ],
)
def test_pasting_in_a_giveaway_changes_nothing(analyser, dressed):
    assert analyser.analyse(None, dressed) == analyser.analyse(None, LURID)


@pytest.mark.parametrize(
    "variant",
    [
        unicodedata.normalize("NFD", SOBER),
        SOBER.replace(". ", ".\r\n\r\n") + " ",
        SOBER.replace(" ", "\xa0"),
        SOBER.replace("a", "a\u200b").replace("e", "\xade"),
        SOBER.replace("o", "ｏ"),
        "\u200b " * 50_000 + SOBER,
        SOBER + "\x00\ud800",
    ],
    ids=["accents", "lines", "no-break", "invisible", "full width", "padding", "unstorable"],
)
def test_texts_that_look_the_same_score_the_same(analyser, variant):
    assert analyser.analyse(SOBER_TITLE, variant) == analyser.analyse(SOBER_TITLE, SOBER)


@pytest.mark.parametrize(
    "text", ["", "😀🔥" * 80, "?!... ---" * 40, "Norvale bicycles", "12 " * 90]
)
def test_a_text_with_next_to_no_words_has_no_signal_and_says_why(analyser, text):
    analysis = analyser.analyse(None, text)
    assert (analysis.language, analysis.topic, analysis.tone) == (None, None, None)
    for reading in (analysis.message, analysis.context):
        assert reading.value is None
        assert "too few words" in reading.explanation


def test_a_title_does_not_stand_in_for_a_missing_text(analyser):
    analysis = analyser.analyse(SOBER_TITLE, "🔥🔥")
    assert (analysis.message.value, analysis.context.value) == (None, None)


@pytest.mark.parametrize("repeats", [1, 30])
def test_a_forwarded_message_is_not_judged_as_an_article(analyser, repeats):
    analysis = analyser.analyse(
        None, "They are banning bicycles in March, tell everyone! " * repeats
    )
    assert analysis.language == "en"
    assert analysis.message.value is None
    assert "too short or too repetitive" in analysis.message.explanation


@pytest.mark.parametrize(("text", "language"), [(CHINESE, "zh"), (THAI, "th"), (MALAY, "ms")])
def test_another_language_is_named_as_the_reason_and_not_called_short(analyser, text, language):
    analysis = analyser.analyse(None, text)
    assert (analysis.language, analysis.topic, analysis.tone) == (language, None, None)
    for reading in (analysis.message, analysis.context):
        assert reading.value is None
        assert f"language of the text ({language})" in reading.explanation


def test_indonesian_is_read_by_its_own_model_which_cannot_colour_a_verdict(analyser):
    for text in (INDONESIAN_REPORT, f"{INDONESIAN_REPORT} {'SEBARKAN! Awas bahaya! ' * 9}"):
        analysis = analyser.analyse(None, text)
        assert (analysis.language, analysis.context.value) == ("id", None)
        assert abs(analysis.message.value) <= 0.5
        assert "knows too little" in analysis.message.explanation


def test_a_short_indonesian_message_is_not_judged(analyser):
    message = analyser.analyse(None, INDONESIAN).message
    assert message.value is None
    assert "too short" in message.explanation


@pytest.mark.parametrize("scheme", ["paper", "adaptive"])
def test_the_papers_weights_leave_the_facts_their_share(tmp_path, scheme):
    analysis = Analyser(Settings(home=tmp_path, method={"weights": scheme})).analyse(None, SOBER)
    assert analysis.message.weight + analysis.context.weight == pytest.approx(0.85)
    assert (analysis.message.weight == pytest.approx(0.7)) == (scheme == "paper")


def test_an_english_title_does_not_make_a_text_english(analyser):
    assert analyser.analyse(SOBER_TITLE, CHINESE).language == "zh"


@pytest.mark.parametrize("text", ["Mayor bans all bicycles in Norvale", "POLICE STOP MAN ON BIKE"])
def test_short_english_is_not_taken_for_another_language(analyser, text):
    assert analyser.analyse(None, text).language in ("en", None)


@pytest.mark.parametrize(
    ("text", "topic"),
    [
        ("The coach praised his team after it won the final match of the league season.", "sports"),
        ("Senate Republicans and Democrats clashed over the bill before the election.", "politics"),
        ("Astronomers say the telescope has found a planet around a distant star.", "science"),
        ("Police arrested a man suspected of shooting two people in a robbery.", "crime-security"),
    ],
)
def test_a_clear_subject_gets_its_topic(analyser, text, topic):
    analysis = analyser.analyse(None, text)
    assert analysis.topic == topic
    assert analysis.topic_confidence > 0.5


@pytest.mark.parametrize(
    "unit",
    ["a", "a.", "A ", "a@", "(", "not good but ", "😀", "\u0301\u0316", "\ufdfa", "photo by A "],
)
def test_the_longest_text_is_read_whatever_it_repeats(analyser, unit):
    filler = (unit * MAX_TEXT)[:MAX_TEXT]
    assert_in_range(analyser.analyse(filler[:MAX_TITLE], filler))
    assert_in_range(analyser.analyse(None, SOBER * 3 + filler))


@settings(deadline=None, max_examples=60)
@given(title=st.none() | st.text(), text=st.text(st.characters()), english=st.booleans())
def test_any_text_gives_values_in_range(analyser, title, text, english):
    assert_in_range(analyser.analyse(title, SOBER * english + text))


def test_threads_that_share_an_analyser_get_what_one_thread_gets(analyser):
    texts = [SOBER, LURID, CHINESE, INDONESIAN] * 10
    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(lambda text: analyser.analyse(None, text), texts))
    assert together == [analyser.analyse(None, text) for text in texts]


def test_analysing_loads_no_training_library():
    script = (
        "import sys; from core.settings import Settings; from ml.analyser import Analyser;"
        f"Analyser(Settings()).analyse(None, {SOBER!a});"
        "print(sorted({'nltk', 'scipy', 'sklearn', 'textblob'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"
