import random
from dataclasses import replace

import numpy as np
import pytest

from core.errors import Refusal
from core.method import Method
from core.progress import silent
from core.training import Example, Learner
from ml.message.bundle import bundle_files, load_bundle, write_files
from ml.message.features import Features
from ml.message.model import MessageModel
from ml.message.signal_weights import Earned
from ml.text import Passage
from ml.training.calibration import Calibration
from ml.training.corpora import Corpora
from ml.training.evaluation import left_out_probability
from ml.training.folds import Folds, random_groups, story_groups
from ml.training.learners import learn
from ml.training.measures import Predictions, figures
from ml.training.samples import Sample, public_samples
from ml.training.table import Table
from ml.training.weighting import equal_weights
from tests.ml.corpora import CUES, examples, text_with, write_corpus, write_examples
from workflows.training.evaluation import evaluate_corpora
from workflows.training.message_model import export_models


@pytest.fixture
def data(tmp_path):
    for name in ("north", "south", "west"):
        write_corpus(tmp_path, name)
    return tmp_path


def exported(data):
    return export_models(Corpora(data), data / "models", Learner.LOGISTIC, Method())


def table_of(given):
    return Table([Sample.of("north", "en", each) for each in given], Method())


def test_exported_models_learned_from_the_given_data_and_come_out_the_same_again(data):
    version = exported(data)
    model = load_bundle(data / "models").models["en"]
    real, fake = (
        model.signal(Features.of(Passage.of(None, text_with(cue, random.Random(1))), "en"))
        for cue in CUES.values()
    )
    assert fake < -0.5 < 0.5 < real
    assert exported(data) == version


@pytest.mark.parametrize("learner", [Learner.LOGISTIC, Learner.BAYES, Learner.BOOSTING])
def test_a_saved_learner_scores_as_scikit_learn_did(tmp_path, learner):
    table = table_of(examples(0, 60, {"real": "ledger", "fake": "GOBLINS!"}))
    fit = learn(learner, table, np.arange(120) < 80)
    scorers, earned = tuple((1, each) for each in fit.scorers), Earned(0, (0,) * 4, (0,) * 4)
    model = MessageModel("en", scorers, fit.intercept, earned, False, frozenset())
    write_files(bundle_files({"en": model})[1], tmp_path)
    saved = load_bundle(tmp_path).models["en"]
    scores = np.array([saved.log_odds(Features.of(s.passage, "en")) for s in table.samples])
    assert scores == pytest.approx(fit.scores, abs=1e-4)
    assert ((scores > 0) == table.real)[80:].mean() > 0.9


def test_a_family_is_measured_by_a_model_that_saw_none_of_it(data):
    for name in ("isot", "kaggle"):
        write_corpus(data, name, {"real": "walnut", "fake": "pewter"})
    rows = evaluate_corpora(Corpora(data), Learner.BAYES, Method())[0].rows
    auc = {row.name: row.auc for row in rows}
    assert auc["north"] > 0.95
    assert max(auc["isot"], auc["kaggle"]) < 0.75


def test_a_familys_own_labels_change_nothing_in_its_probabilities(data):
    def of_west(samples):
        table = Table(samples, Method())
        folds = Folds(table, table.families, Learner.LOGISTIC, silent, nested=True)
        return left_out_probability(folds, Learner.LOGISTIC, "fitted")[table.corpora == "west"]

    samples = public_samples(Corpora(data))
    flipped = [replace(s, real=not s.real) if s.corpus == "west" else s for s in samples]
    assert of_west(flipped) == pytest.approx(of_west(samples))


def test_labels_that_follow_the_story_look_learned_at_random_and_colour_nothing_by_story():
    chance = random.Random(0)
    stories = [
        " ".join("".join(chance.choices("bdgkmpuo", k=7)) for _ in range(12)) for _ in "x" * 12
    ]
    table = table_of(
        Example(None, text_with(story, chance), bool(number % 2))
        for number, story in [*enumerate(stories)] * 12
    )
    at_random, by_story = (
        Folds(table, groups(table), Learner.BAYES, silent, nested=False).calibration(Learner.BAYES)
        for groups in (random_groups, story_groups)
    )
    assert (at_random.guarded, by_story.guarded) == (False, True)
    assert np.abs(by_story.signals(np.array([[-99.0], [99.0]]))).max() <= 0.5


def test_each_corpus_and_class_weighs_the_same_whatever_its_size():
    weights = equal_weights(np.array(list("aaaabb")), np.array(list("rrrfrf")))
    assert [weights[:3].sum(), *weights[3:]] == pytest.approx([1.5] * 4)


def test_calibration_tempers_bold_scores_and_gives_tone_only_what_it_earns():
    chance = np.random.default_rng(0)
    log_odds, weights = chance.normal(size=(5_000, 1)), np.ones(5_000)
    real = chance.random(5_000) < 1 / (1 + np.exp(-log_odds[:, 0]))
    noisy = Calibration.fit(4 * log_odds, chance.uniform(-1, 1, 5_000), real, weights)
    telling = Calibration.fit(4 * log_odds, real - 0.5, real, weights)
    assert noisy.factors == pytest.approx([0.25], abs=0.03)
    assert noisy.earned.tone_share < 0.05 < 0.3 < telling.earned.tone_share
    assert noisy.earned.context_accuracy == pytest.approx([0.5] * 4, abs=0.05)
    assert Calibration.fit(-log_odds, weights * 0, real, weights).factors == [0]


def test_figures_weigh_real_and_fake_articles_equally():
    real, probability = np.array([1, 1, 1, 1, 0], dtype=bool), np.array([0.9, 0.6, 0.6, 0.1, 0.15])
    found = figures(Predictions("north", real, probability), Method(real_from_wording=True))
    assert figures(Predictions("north", real, probability), Method()).coloured == 0.625
    assert (found.auc, found.coloured, found.real_called_fake) == (0.75, 0.75, 0.25)
    assert found.coloured_right == pytest.approx(5 / 6)
    assert found.fake_right_when_rare == pytest.approx(0.1 / (0.1 + 0.9 * 0.25))
    assert found.calibration_error == pytest.approx(0.0125 + 0.1 + 0.0375)


def test_better_probabilities_do_not_excuse_calling_more_true_reporting_fake():
    live = figures(Predictions("live", np.array([True, False]), np.array([0.6, 0.4])), Method())
    assert replace(live, brier=0.1, real_called_fake=0.04).is_no_worse_than(live)
    assert not replace(live, brier=0.1, real_called_fake=0.06).is_no_worse_than(live)
    assert not replace(live, brier=0.2).is_no_worse_than(live)


def test_repeats_count_once_and_not_at_all_if_their_labels_clash(tmp_path):
    once, clash = examples(0, 1)
    write_examples(tmp_path / "articles/north.jsonl", [once, clash])
    write_examples(tmp_path / "articles/south.jsonl", [once, replace(clash, fake=False)])
    assert [sample.passage.body for sample in public_samples(Corpora(tmp_path))] == [once.text]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("articles/west.jsonl", "\n{oops", "west.jsonl, line 2"),
        ("articles/west.jsonl", '{"text": "a", "label": 1}', "line 1, label"),
        ("articles/east.jsonl.gz", "not gzip", "cannot be read"),
    ],
)
def test_bad_input_is_refused_with_its_place(data, name, content, message):
    (data / name).write_text(content)
    with pytest.raises(Refusal, match=message):
        exported(data)


def test_a_folder_without_data_is_refused(tmp_path):
    with pytest.raises(Refusal, match="Give --data a folder"):
        exported(tmp_path)


def test_a_corpus_of_one_class_is_refused(data):
    write_corpus(data, "west", {"real": "ledger"})
    with pytest.raises(Refusal, match="west has 25 real and 0 fake"):
        exported(data)
