"""Tiny models, trained on invented text by the product's own commands."""

import json
import random

from core.training import Learner
from ml.message.bundle import load_bundle
from ml.message.versions import ModelVersions
from tests.ml.corpora import FILLER, text_with
from tests.releases.program import newsweave

_CUES = {"real": "ledger", "fake": "goblin!"}
_TOPICS = {"sports": "goal", "politics": "senate", "science": "comet"}
_MESSAGES = {"spam": "claim your goblin prize", "ham": "the minutes say otherwise"}

TEXTS = [
    *(text_with(cue, random.Random(0)) for cue in _CUES.values()),
    *_MESSAGES.values(),
    *_TOPICS.values(),
]


def train(home, scratch):
    """`train` without `--output` would build on the shipped model, which is megabytes large."""
    _write_corpora(scratch)

    def run(*arguments):
        done = newsweave(list(map(str, arguments)), scratch, {"NEWSWEAVE_HOME": str(home)})
        assert done.exit_code == 0, done.output

    model_versions = ModelVersions(home)
    for learner in (each for each in Learner if each is not Learner.BLEND):
        run("train", "--data", ".", "--learner", learner, "--output", learner)
        models = load_bundle(scratch / learner).models
        assert models["en"].scorers, f"{learner} learned nothing"
        model_versions.install(models, model_versions.index().live, f"{learner} on invented text")
    run("train-spam", "--data", ".", "--output", home / "models")
    run("train-topics", "--data", "topics", "--output", home / "models")


def _write_corpora(folder):
    chance = random.Random(0)

    def among_others(cue):
        return " ".join([*chance.sample(FILLER, 6), cue])

    corpora = {
        "articles": [
            {"text": text_with(cue, chance), "label": label} for label, cue in [*_CUES.items()] * 50
        ],
        "spam": [
            {"text": among_others(cue), "label": label} for label, cue in [*_MESSAGES.items()] * 30
        ],
        "topics": [
            {"title": among_others(cue), "topic": topic} for topic, cue in [*_TOPICS.items()] * 40
        ],
    }
    for name, rows in corpora.items():
        (folder / name).mkdir(parents=True)
        (folder / name / "invented.jsonl").write_text("\n".join(map(json.dumps, rows)))
