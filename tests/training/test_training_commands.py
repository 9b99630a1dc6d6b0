import csv
import random
from dataclasses import replace

import pytest
from typer.testing import CliRunner

from cli.main import app
from core.errors import Refusal
from core.settings import Settings
from ml.analyser import Analyser
from ml.message.versions import SHIPPED_NAME, ModelVersions
from ml.training.samples import Sample
from tests.ml.corpora import CUES, examples, text_with, write_corpus, write_examples

pytestmark = pytest.mark.slow


@pytest.fixture
def newsweave(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("NEWSWEAVE_HOME", str(tmp_path))

    def run(*arguments):
        result = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
        assert result.exit_code == 0, result.output
        return result.stdout

    return run


def test_a_running_analyser_follows_training_and_rollback(newsweave, tmp_path):
    analyser = Analyser(Settings(home=tmp_path))
    texts = [text_with(cue, random.Random(1)) for cue in CUES.values()]
    before = [analyser.analyse(None, text) for text in texts]
    with (tmp_path / "own.csv").open("w", newline="") as file:
        rows = [(each.text, int(each.fake)) for each in examples(1, 90)]
        csv.writer(file, delimiter=";").writerows([("story", "label"), *rows])
    flags = ("own.csv", "--column", "text=story", "--fake-value", "1")

    printed = newsweave("train", *flags)

    real, fake = (analyser.analyse(None, text) for text in texts)
    assert fake.message.value < -0.5 < 0.5 < real.message.value
    assert f"Version {real.model_version} is live" in printed
    assert f"{analyser.version}  live" in newsweave("models", "list")
    with pytest.raises(Refusal, match="to learn from has 0 real"):
        newsweave("train", *flags)
    assert "leaving out 0 articles" not in newsweave("evaluate", *flags)
    newsweave("models", "rollback")
    assert [analyser.analyse(None, text) for text in texts] == before


def test_a_model_that_does_worse_on_the_held_back_fifth_stays_out(newsweave, tmp_path):
    misleading = [
        replace(each, fake=not each.fake) if Sample.of("", "en", each).opening % 5 else each
        for each in examples(1, 90)
    ]
    file = write_examples(tmp_path / "own.jsonl", misleading)
    assert "The live model stays" in newsweave("train", file, "--learner", "bayes")
    assert ModelVersions(tmp_path).index().live == SHIPPED_NAME


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (examples(0, 5), "needs 20 of each"),
        (examples(0, 60, {"real": "ledger"}), "and 0 fake articles"),
        ([replace(each, text=each.text[:60]) for each in examples(0, 5)], "50 words or more"),
    ],
    ids=["few", "one class", "short"],
)
def test_too_little_to_learn_from_is_refused_and_changes_nothing(
    newsweave, tmp_path, given, message
):
    with pytest.raises(Refusal, match=message):
        newsweave("train", write_examples(tmp_path / "own.jsonl", given))
    assert not (tmp_path / "models").exists()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("train", "Give labelled files"),
        ("train a.csv --output there", "--output goes with --data"),
        ("evaluate a.csv --per-label 5", "--per-label goes with --data"),
        ("evaluate a.csv --learner bayes", "--learner goes with --data"),
        ("train --data there --fake-value 1", "go with labelled files"),
        ("export artcles", "no `export artcles`"),
        ("check https://herald.example/a --title Other", "its own title"),
        ("evaluate a.csv --data there", "either"),
        ("models rollback", "none before it"),
        ("models rollback ../other", "No version is called"),
    ],
)
def test_a_command_that_cannot_be_followed_is_refused(newsweave, arguments, message):
    with pytest.raises(Refusal, match=message):
        newsweave(*arguments.split())


def test_evaluate_scores_a_file_of_each_class_and_draws_plots(newsweave, tmp_path):
    for label, cue in (("real", "officials said on Tuesday"), ("fake", "SHOCKING! Wake up!")):
        write_examples(tmp_path / f"{label}.jsonl", examples(label, 20, {label: cue}))
    printed = newsweave("evaluate", "--fake", "fake.jsonl", "--real", "real.jsonl", "--plots", "p")
    _, articles, auc, *_ = printed.splitlines()[2].split()
    assert int(articles) == 40
    assert float(auc) > 0.8
    for name in ("calibration", "coverage"):
        assert (tmp_path / f"p/{name}.png").read_bytes().startswith(b"\x89PNG")


def test_a_model_from_corpora_must_also_beat_the_live_one(newsweave, tmp_path):
    for name in ("north", "south", "west"):
        write_corpus(tmp_path, name, {"real": "ledger", "fake": "garden"}, each=40)
    assert "does no worse" in newsweave("train", "--data", tmp_path, "--learner", "bayes")
    assert "does worse" in newsweave("train", "--data", tmp_path, "--learner", "boosting")
    assert [version.note.split()[0] for version in ModelVersions(tmp_path).index().versions] == [
        "bayes"
    ]


def test_the_papers_protocol_shows_what_a_giveaway_is_worth(newsweave, tmp_path):
    write_corpus(tmp_path, "isot", {"real": "(Reuters)", "fake": ""}, each=50)
    *_, whole, stripped = newsweave("evaluate", "--data", tmp_path, "--papers").split()
    assert float(stripped) < 0.7 < 0.9 < float(whole)


def test_the_stores_decided_articles_train_the_next_model(open_site):
    # Without a worker, nobody compares these articles with each other again, which takes a minute.
    site, given = open_site(worker=False), list(enumerate(examples(1, 90)))
    for label, fake in (("REAL", False), ("FAKE", True)):
        rows = [(each.text, f"https://a.example/{n}") for n, each in given if each.fake is fake]
        site.import_rows(rows, label)
    printed = site.command("train", "--from-store", "--learner", "bayes").stdout
    assert f"Version {ModelVersions(site.settings.home).index().live} is live" in printed
