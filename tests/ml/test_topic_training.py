import json
import random
from dataclasses import replace

import numpy as np
import pytest
import typer
from typer.testing import CliRunner

from cli.train_topics import train_topics
from core.errors import Refusal
from core.settings import Settings
from ml.text import Passage
from ml.topic import Meaning, likeliest_topic, load_topics
from ml.training.topic import Sample, is_held_back, train_topic
from ml.training.topic_corpora import TopicText, read_topics
from ml.training.topic_figures import calibration_error, measure
from workflows.training.topic_model import train_topic_model

CUES = {"sports": "goal", "politics": "senate", "science": "comet"}
FILLER = ["amber", "brook", "cedar", "delta", "ember", "fern", "grove", "heath", "isle", "jade"]


def texts(each, wrong=0.0):
    chance = random.Random(0)
    return [
        TopicText(
            "desk",
            " ".join([cue, *chance.choices(FILLER, k=6)]),
            "",
            chance.choice(list(CUES)) if chance.random() < wrong else topic,
        )
        for topic, cue in [*CUES.items()] * each
    ]


def samples(sources):
    vectors = np.random.default_rng(0).normal(size=(len(sources), 4))
    return [
        Sample(each, Passage.of(each.title, ""), Meaning("noise", tuple(vector)))
        for each, vector in zip(sources, vectors, strict=True)
    ]


def write(path, rows):
    path.write_text("\n".join(map(json.dumps, rows)))


@pytest.fixture
def data(tmp_path):
    write(tmp_path / "desk.jsonl", [{"title": t.title, "topic": t.topic} for t in texts(40)])
    return tmp_path


def test_the_command_writes_a_model_that_learned_the_topics_and_reports_on_it(data):
    write(data / "matches.txt", [{"text": "goal amber brook"}])
    app = typer.Typer()
    app.command()(train_topics)
    options = [f"--data={data}", f"--output={data}/out", f"--measure-on=Sports={data}/matches.txt"]
    result = CliRunner().invoke(app, options)
    model = load_topics(data / "out/topic-en.npz")
    assert likeliest_topic(model, Passage.of(None, "a comet"))[0] == "science"
    assert "matches.txt both 1 1.000" in " ".join(result.stdout.split())


def test_held_back_texts_have_no_part_in_the_model():
    everything = samples(texts(40))
    spoiled = [
        replace(s, source=replace(s.source, topic="tech")) if is_held_back(s.source) else s
        for s in everything
    ]
    assert spoiled != everything
    assert train_topic(spoiled).to_bytes() == train_topic(everything).to_bytes()


@pytest.mark.parametrize("embedded", [True, False])
def test_confidence_matches_accuracy_when_labels_are_noisy(embedded):
    everything = samples(texts(700, wrong=0.45))
    held_back = [each for each in everything if is_held_back(each.source)]
    figures = measure(train_topic(everything), held_back, embedded=embedded)
    assert figures.accuracy == pytest.approx(0.7, abs=0.06)
    assert figures.mean_confidence == pytest.approx(figures.accuracy, abs=0.06)


def test_too_much_and_too_little_confidence_do_not_cancel_out():
    assert calibration_error(np.array([0.25, 0.75]), np.array([1.0, 0.0])) == 0.75


def test_repeats_count_once_and_clashing_unlabelled_or_foreign_texts_not_at_all(tmp_path):
    rows = [
        {"title": "Late goal", "topic": "Sports"},
        {"title": "late  GOAL", "topic": "sports"},
        {"title": "Robots", "topic": "tech"},
        {"title": "Robots", "topic": "science"},
        {"title": "Rain"},
        {"title": "Gol", "topic": "sports", "language": "id"},
    ]
    write(tmp_path / "desk.jsonl", rows)
    assert read_topics(tmp_path) == [TopicText("desk", "Late goal", "", "sports")]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("desk.jsonl", '{"title": "a", "topic": "Gardens"}', "line 1: 'Gardens'.*Use one of"),
        ("desk.jsonl", '{"title": "a", "topic": "Tech"}', "at least 3 topics"),
        ("more.jsonl", '{"title": "a", "topic": "Tech"}', "1 of tech"),
        ("more.jsonl", "\n{oops", "more.jsonl, line 2"),
        ("more.jsonl.gz", "not gzip", "cannot be read"),
    ],
)
def test_bad_data_is_refused_and_the_earlier_model_stays(data, name, content, message):
    (data / name).write_text(content)
    (data / "topic-en.npz").write_bytes(b"earlier")
    with pytest.raises(Refusal, match=message):
        train_topic_model(data, data, [], Settings())
    assert (data / "topic-en.npz").read_bytes() == b"earlier"


def test_an_output_that_is_no_folder_is_refused(data):
    with pytest.raises(Refusal, match="cannot be written"):
        train_topic_model(data, data / "desk.jsonl", [], Settings())
