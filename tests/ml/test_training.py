import json
import random
from itertools import product

import numpy as np
import pytest
import typer
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.linear_model import LogisticRegression
from typer.testing import CliRunner

from cli.train import train
from core.errors import Refusal
from core.method import Method
from ml.bundle import load_bundle
from ml.linear import LinearModel
from ml.message import message_signal, message_terms
from ml.text import Passage
from ml.topic import likeliest_topic
from ml.training.calibration import Calibration
from ml.training.corpora import read_articles
from ml.training.figures import message_figures
from ml.training.regression import Recipe, Regression, equal_weights
from workflows.training import train_models

FILLER = ["".join(letters) for letters in product("bfgkp", "aiou", "lnrxz")]
CUES = {"real": "ledger", "fake": "goblin"}
SUBJECTS = {"Sports": "goal", "Politics": "ballot", "tech": "chip"}


def text_with(cue, chance):
    return " ".join([*chance.sample(FILLER, 55), *[cue] * 4])


def write(path, rows):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("".join(json.dumps(row) + "\n" for row in rows))


def write_corpus(data, name, cues):
    chance = random.Random(name)
    rows = [{"text": text_with(cue, chance), "label": label} for label, cue in [*cues.items()] * 20]
    write(data / f"articles/{name}.jsonl", rows)


@pytest.fixture
def data(tmp_path):
    for name in ("north", "south", "west"):
        write_corpus(tmp_path, name, CUES)
    chance = random.Random(0)
    rows = [{"title": text_with(cue, chance), "topic": t} for t, cue in [*SUBJECTS.items()] * 20]
    write(tmp_path / "topics/desk.jsonl", rows)
    return tmp_path


def trained(data):
    return train_models(data, data / "models", Method())


def test_the_command_writes_models_that_learned_from_the_given_data(data):
    app = typer.Typer()
    app.command()(train)
    result = CliRunner().invoke(app, ["--data", str(data), "--output", str(data / "models")])
    bundle, version = load_bundle(data / "models")
    real, fake, sport = (
        Passage.of(None, text_with(cue, random.Random(1))) for cue in (*CUES.values(), "goal")
    )
    assert message_signal(bundle.message, fake) < -0.5 < 0.5 < message_signal(bundle.message, real)
    assert likeliest_topic(bundle.topic, sport)[0] == "sports"
    assert result.exit_code == 0
    assert version in result.stdout
    assert "north" in result.stdout


def test_the_same_data_gives_the_same_version(data):
    assert trained(data).version == trained(data).version


def test_a_family_is_measured_by_a_model_that_saw_none_of_it(data):
    for name in ("isot", "kaggle"):
        write_corpus(data, name, {"real": "walnut", "fake": "pewter"})
    auc = {figures.corpus: figures.auc for figures in trained(data).message}
    assert auc["north"] > 0.95
    assert max(auc["isot"], auc["kaggle"]) < 0.75


def test_the_saved_model_scores_as_scikit_learn_does(data):
    examples = read_articles(data)
    passages, labels = [e.passage for e in examples], np.array([e.label for e in examples])
    everything = np.ones(len(labels), dtype=bool)
    regression = Regression(Recipe(message_terms, 2, 10_000, 1), passages, labels)
    model = LinearModel.from_bytes(regression.fit(everything, everything * 1.0).to_bytes())
    tfidf = TfidfVectorizer(analyzer=message_terms, min_df=2, sublinear_tf=True)
    features = tfidf.fit_transform(passages)
    expected = LogisticRegression().fit(features, labels).decision_function(features)
    scores = [model.scores(message_terms(passage))[0] for passage in passages]
    assert scores == pytest.approx(expected, abs=0.002)


def test_each_corpus_and_class_weighs_the_same_whatever_its_size():
    weights = equal_weights(np.array(list("aaaabb")), np.array(list("rrrfrf")))
    assert [weights[:3].sum(), *weights[3:]] == pytest.approx([1.5] * 4)


def test_calibration_tempers_bold_scores_and_gives_tone_only_what_it_earns():
    chance = np.random.default_rng(0)
    log_odds, weights = chance.normal(size=5_000), np.ones(5_000)
    real = chance.random(5_000) < 1 / (1 + np.exp(-log_odds))
    noisy = Calibration.fit(4 * log_odds, chance.uniform(-1, 1, 5_000), real, weights)
    telling = Calibration.fit(4 * log_odds, real - 0.5, real, weights)
    assert noisy.slope == pytest.approx(0.25, abs=0.03)
    assert noisy.tone_share < 0.05 < 0.3 < telling.tone_share
    assert Calibration.fit(-log_odds, weights * 0, real, weights).slope == 0


def test_figures_weigh_real_and_fake_articles_equally():
    real, probability = np.array([1, 1, 1, 1, 0], dtype=bool), np.array([0.9, 0.6, 0.6, 0.1, 0.15])
    figures = message_figures("north", real, probability, probability, Method())
    assert (figures.auc, figures.coloured, figures.real_called_fake) == (0.75, 0.75, 0.25)
    assert figures.coloured_right == pytest.approx(5 / 6)


def test_repeats_count_once_and_not_at_all_if_their_labels_clash(tmp_path):
    once, clash = (text_with(cue, random.Random(cue)) for cue in CUES.values())
    for name, label in (("north", "real"), ("south", "fake")):
        rows = [{"text": once, "label": "real"}, {"text": clash, "label": label}]
        write(tmp_path / f"articles/{name}.jsonl", rows)
    assert [example.passage.body for example in read_articles(tmp_path)] == [once]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("articles/west.jsonl", "", "needs 3 unrelated corpora"),
        ("articles/west.jsonl", "\n{oops", "west.jsonl, line 2"),
        ("articles/west.jsonl", '{"text": "a", "label": 1}', "line 1, label"),
        ("articles/east.jsonl.gz", "not gzip", "cannot be read"),
        ("topics/desk.jsonl", '{"title": "a", "topic": "Gardens"}', "Use one of"),
        ("topics/desk.jsonl", '{"title": "a", "topic": "Tech"}', "at least 3 topics"),
        ("models", "a file", "cannot be written"),
    ],
)
def test_bad_input_is_refused_with_its_place(data, name, content, message):
    (data / name).write_text(content)
    with pytest.raises(Refusal, match=message):
        trained(data)


def test_a_folder_without_data_is_refused(tmp_path):
    with pytest.raises(Refusal, match="Give --data a folder"):
        trained(tmp_path)


def test_a_corpus_of_one_class_is_refused_and_the_old_models_stay(data):
    version = trained(data).version
    write_corpus(data, "west", {"real": "ledger"})
    with pytest.raises(Refusal, match="west has 0 different fake articles"):
        trained(data)
    assert load_bundle(data / "models")[1] == version
