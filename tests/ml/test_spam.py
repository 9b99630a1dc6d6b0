import json
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from typer.testing import CliRunner

from benchmarks.spam_rival import Ratniasih, compare
from cli.main import app
from core.errors import Refusal
from core.settings import Settings
from ml.spam import (
    PLAIN_FROM,
    SHIPPED_SPAM,
    SUSPECTED_FROM,
    SpamFilter,
    load_spam,
    retrained_path,
    spam_probability,
    spam_terms,
)
from ml.training.spam_corpora import Message, distinct
from ml.training.spam_figures import measure
from ml.training.spam_remarks import remarks, taught_remarks
from workflows.training.spam_filter import return_to_shipped, train_from_data, train_from_decisions

NAMES = ("Ada", "Bruno", "Chen", "Dara", "Emil", "Farah", "Goran", "Hana")
PLACES = ("harbour", "school", "market", "bridge")
PITCHES = [f"{n} at the {p} doubled my zorbcoin holdings" for n, p in product(NAMES, PLACES)]
REMARKS = [f"{n} said the {p} was closed for repairs" for n, p in product(NAMES, PLACES)]
DECISIONS = [(text, True) for text in PITCHES] + [(text, False) for text in REMARKS]
NEW_PITCH = "Ivo doubled my zorbcoin holdings"
EVIDENCE = [
    "The ministry's own table says 4.2%, not 42%: https://statistics.example/labour/2024?table=7",
    "That picture was taken in 2011, long before the flood. www.archive.example/photos/88213",
    "Wrong. https://factcheck.example/bridge-collapse",
    "The court published its ruling here: https://court.example/rulings/2023-118.pdf",
    "The budget was £1,500,000 and only £320,000 of it was spent.",
    "Turnout was 61.3% (2,480,112 votes), so the headline cannot be right.",
    "The paper retracted it, https://journal.example/retractions/5521",
    "It cost $900 in 2019 and $1,150 today.",
]


@pytest.fixture(scope="module")
def shipped():
    return load_spam()


@pytest.mark.parametrize("text", EVIDENCE)
def test_a_comment_that_cites_a_link_or_a_figure_is_not_held(shipped, text):
    assert spam_probability(shipped, text) < SUSPECTED_FROM


@pytest.mark.parametrize(
    "text",
    [
        "You have WON a £900 prize! Call 09000000000 now to claim your free reward",
        "hey everyone check out my channel and please subscribe https://clips.example/me",
    ],
)
def test_blatant_spam_is_plain(shipped, text):
    assert spam_probability(shipped, text) >= PLAIN_FROM


@pytest.mark.parametrize(
    "text", ["https://a.example/b", "(www.a.example )", "http://a.example http://b.example", "ሰላም"]
)
def test_a_bare_link_or_an_unknown_script_counts_as_nothing_and_is_not_held(shipped, text):
    assert spam_probability(shipped, text) == spam_probability(shipped, "") < SUSPECTED_FROM


@pytest.mark.parametrize(
    "text", ["Do not share this", "Please check your sources", "Thanks for checking this!"]
)
def test_an_ordinary_remark_in_the_words_of_spam_is_not_held(shipped, text):
    assert spam_probability(shipped, text) < SUSPECTED_FROM


def test_no_remark_that_is_measured_is_learned_from():
    measured = {each.opening for each in remarks() if each.held_back}
    assert measured
    assert measured.isdisjoint(each.opening for each in taught_remarks())


@given(st.text(st.characters()))
def test_any_text_gets_a_probability(shipped, text):
    assert 0 <= spam_probability(shipped, text) <= 1


def test_case_width_and_invisible_characters_hide_nothing():
    assert spam_terms("\uff26R\u200bEE  Prize") == spam_terms("free prize")


def test_no_more_is_read_than_a_comment_can_hold():
    assert spam_terms("ab " * 700) == spam_terms("ab " * 7_000)


def test_the_shipped_model_is_small_and_holds_only_arrays():
    assert SHIPPED_SPAM.stat().st_size < 1_000_000
    with np.load(SHIPPED_SPAM, allow_pickle=False) as arrays:
        assert all(arrays[name].dtype != object for name in arrays)


def test_a_running_filter_follows_retraining_and_the_way_back(tmp_path):
    running = SpamFilter(Settings(home=tmp_path))
    first = running.probability(NEW_PITCH)
    before, after = train_from_decisions(DECISIONS, tmp_path).figures
    assert before.accuracy < after.accuracy
    assert first < SUSPECTED_FROM <= running.probability(NEW_PITCH)
    assert running.probability("Call 09000000000 now to claim your free prize") >= PLAIN_FROM
    assert max(map(running.probability, EVIDENCE)) < SUSPECTED_FROM
    assert return_to_shipped(tmp_path)
    assert running.probability(NEW_PITCH) == first
    assert not return_to_shipped(tmp_path)


@pytest.mark.parametrize("decisions", [[], DECISIONS[::8], DECISIONS[:32], DECISIONS[::32] * 50])
def test_few_one_sided_or_repeated_decisions_change_nothing(tmp_path, decisions):
    with pytest.raises(Refusal, match="Approve and remove more"):
        train_from_decisions(decisions, tmp_path)
    assert not retrained_path(tmp_path).exists()


def test_decisions_that_make_the_filter_worse_change_nothing(tmp_path):
    clashing = [
        (text, is_spam and not Message(text, is_spam, "").held_back) for text, is_spam in DECISIONS
    ]
    with pytest.raises(Refusal, match="lowered accuracy"):
        train_from_decisions(clashing, tmp_path)
    assert not retrained_path(tmp_path).exists()


def test_a_damaged_retrained_model_leaves_the_filter_working(tmp_path, shipped, caplog):
    retrained_path(tmp_path).parent.mkdir()
    retrained_path(tmp_path).write_bytes(b"half a file")
    running = SpamFilter(Settings(home=tmp_path))
    assert running.probability(NEW_PITCH) == spam_probability(shipped, NEW_PITCH)
    assert "train-spam --reset" in caplog.text


def test_repeats_count_once_and_not_at_all_if_their_labels_clash():
    texts = [("Ring 111!", True), ("ring 222", True), ("Hello", True), ("hello", False)]
    assert [each.text for each in distinct(Message(*pair, "") for pair in texts)] == ["Ring 111!"]


def test_ratniasih_holds_what_weighs_more_than_the_training_mean():
    learner = Ratniasih.fit([Message(*pair, "") for pair in DECISIONS])
    assert learner.spam_words["zorbcoin"] == pytest.approx(np.log10(2))
    assert learner.holds(NEW_PITCH)
    assert not learner.holds("Ivo said it was closed")


def test_figures_count_both_kinds_of_mistake():
    pairs = [("held", True), ("missed", True), ("held", False), ("a", False), ("b", False)]
    found = measure("", "", "held".__eq__, [Message(*pair, "") for pair in pairs])
    assert (found.accuracy, found.f1, found.spam_held) == (0.6, 0.5, 0.5)
    assert found.others_held == pytest.approx(1 / 3)


def write_lines(path, rows):
    path.parent.mkdir(exist_ok=True)
    path.write_text("\n".join(map(json.dumps, rows)))


def test_the_command_trains_from_a_folder_and_the_benchmark_adds_the_rival(tmp_path, capsys):
    rows = [{"text": text, "label": "spam" if spam else "ham"} for text, spam in DECISIONS]
    write_lines(tmp_path / "spam/chat.jsonl", rows)
    write_lines(
        tmp_path / "articles/webis.jsonl", [{"text": "Rain fell all day.", "label": "real"}]
    )
    options = ["--data", str(tmp_path), "--output", str(tmp_path)]
    printed = CliRunner().invoke(app, ["train-spam", *options], catch_exceptions=False).output
    assert all(part in printed for part in ("chat, held back", "link added"))
    compare(tmp_path)
    assert "Ratniasih" in capsys.readouterr().out
    assert spam_probability(load_spam(tmp_path / SHIPPED_SPAM.name), NEW_PITCH) >= SUSPECTED_FROM


def test_a_bad_line_is_refused_by_its_number(tmp_path):
    write_lines(tmp_path / "spam/chat.jsonl", [{"text": "Hello", "label": "fine"}])
    with pytest.raises(Refusal, match=r"chat\.jsonl, line 1"):
        train_from_data(tmp_path, tmp_path)


@pytest.mark.parametrize(
    "options", [[], ["--data", "x"], ["--reset", "--from-store"], ["--reset", "--output", "x"]]
)
def test_the_command_refuses_options_that_do_not_go_together(options):
    with pytest.raises(Refusal, match="--data"):
        CliRunner().invoke(app, ["train-spam", *options], catch_exceptions=False)
