"""Invented articles, whose label shows only in a cue word."""

import json
import random

from core.training import Example
from ml.text import tokens, words
from tests.ml.texts import LURID, SOBER

FILLER = sorted(set(words(tokens(f"{SOBER} {LURID}"))))
CUES = {"real": "ledger", "fake": "goblin"}


def text_with(cue, chance):
    return " ".join([*chance.sample(FILLER, 55), *[cue] * 4])


def examples(seed, each, cues=CUES):
    chance = random.Random(seed)
    return [
        Example(None, text_with(cue, chance), label == "fake")
        for label, cue in [*cues.items()] * each
    ]


def write_examples(path, given):
    rows = ({"text": each.text, "label": "fake" if each.fake else "real"} for each in given)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("".join(json.dumps(row) + "\n" for row in rows))
    return path


def write_corpus(data, name, cues=CUES, each=25):
    write_examples(data / f"articles/{name}.jsonl", examples(name, each, cues))
