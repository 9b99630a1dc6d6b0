"""A corpus's articles, each read by a message model that learned from the other corpora."""

import json
from collections.abc import Iterator
from dataclasses import astuple, dataclass
from pathlib import Path
from typing import Any

from benchmarks.data import Row, rows
from core.analysis import Reading
from core.method import Method
from core.progress import silent
from core.training import Example, Learner
from core.verdict_inputs import VerdictInputs
from ml.language import ENGLISH
from ml.message.features import Features, is_article
from ml.message.model import MessageModel
from ml.message.signal_weights import weights
from ml.text import Passage
from ml.tone import ToneReader, tone_signal
from ml.topic import likeliest_topic, load_topics
from ml.training.corpora import Corpora
from ml.training.message import train_message
from ml.training.samples import Sample, public_samples
from ml.training.table import Table

MOST = 300
"""Of each label in each corpus that is learned from."""


@dataclass(frozen=True, slots=True)
class Read:
    id: str
    url: str | None
    published: str | None
    real: bool
    topic: str | None
    inputs: VerdictInputs


def unseen_readings(data: Path, corpus: str, cache: Path | None) -> list[Read]:
    found = rows(data / "articles" / f"{corpus}.jsonl.gz")
    kept = cache / f"{corpus}.json" if cache else None
    if kept and kept.exists():
        readings = json.loads(kept.read_text())
    else:
        readings = list(_readings(_model_without(data, corpus, found), found))
        if kept:
            kept.parent.mkdir(parents=True, exist_ok=True)
            kept.write_text(json.dumps(readings))
    return [
        Read(
            row["id"],
            row.get("url"),
            row.get("published"),
            row["label"] == "real",
            topic,
            VerdictInputs(Reading(*message), Reading(*context)),
        )
        for row, (topic, message, context) in zip(found, readings, strict=True)
    ]


def _model_without(data: Path, corpus: str, found: list[Row]) -> MessageModel:
    # Other corpora repeat a few of this one's articles.
    own = {Sample.of(corpus, ENGLISH, Example(None, row["text"], False)).opening for row in found}
    others = [
        sample
        for sample in public_samples(Corpora(data, MOST))
        if sample.language == ENGLISH and sample.corpus != corpus and sample.opening not in own
    ]
    return train_message(Table(others, Method()), Learner.BLEND, silent)


def _readings(model: MessageModel, found: list[Row]) -> Iterator[tuple[Any, ...]]:
    method, tones, topics = Method(), ToneReader(), load_topics()
    for row in found:
        passage = Passage.of(row.get("title"), row["text"])
        signal = model.signal(Features.of(passage, ENGLISH)) if is_article(passage) else None
        tone = tone_signal(tones.read(passage), method.objectivity_share)
        of_message, of_context = weights(method.weights, model.earned, signal, tone)
        message, context = Reading(signal, of_message, ""), Reading(tone, of_context, "")
        yield likeliest_topic(topics, passage, None)[0], astuple(message), astuple(context)
