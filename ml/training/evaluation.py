"""Measures a training method on corpora or stories that were left out of all its fitting."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from core.method import Method
from core.progress import Progress
from core.training import Learner
from ml.lexicons import LANGUAGES
from ml.linear import Floats
from ml.training.folds import Folds, has_families, random_groups, story_groups
from ml.training.learners import members
from ml.training.measures import Figures, Predictions, blended, figures, mean_figures
from ml.training.message import corpora_table, train_message
from ml.training.samples import Sample
from ml.training.table import Table

_SCHEMES = ("fitted", "paper", "adaptive")


@dataclass(frozen=True, slots=True)
class Section:
    title: str
    rows: list[Figures]
    plotted: tuple[Predictions, ...] = ()


def evaluate_language(
    samples: list[Sample], learner: Learner, method: Method, progress: Progress
) -> list[Section]:
    table = corpora_table([sample for sample in samples if sample.is_news], method)
    if has_families(table):
        folds = Folds(table, table.families, learner, progress, nested=True)
        return [_by_family(folds, learner, method), _alternatives(folds, learner, method)]
    found = list(_by_story(table, learner, method, progress))
    if messages := [sample for sample in samples if not sample.is_news]:
        model, other = train_message(table, learner, progress), corpora_table(messages, method)
        found.append(Predictions.by(f"{messages[0].corpus}, never learned", model, other, method))
    title = f"{LANGUAGES[table.language]}, in five folds"
    return [Section(title, [figures(each, method) for each in found], tuple(found))]


def left_out_probability(folds: Folds, learner: Learner, scheme: str) -> Floats:
    scores, probability = folds.scores(learner), np.empty(len(folds.groups))
    for group in folds.names:
        rows, calibration = folds.groups == group, folds.calibration(learner, group)
        signals, tones = calibration.signals(scores[rows]), folds.table.tones[rows]
        probability[rows] = blended(signals, tones, calibration.earned, scheme)
    return probability


def _by_family(folds: Folds, learner: Learner, method: Method) -> Section:
    found = _by_corpus(folds.table, left_out_probability(folds, learner, method.weights))
    rows = [figures(each, method) for each in found]
    # A family (corpora that share publishers or rows) is named after its first corpus.
    namesakes = [row for row in rows if row.name in folds.names] or rows
    means = mean_figures("mean of all", rows), mean_figures("mean, one a family", namesakes)
    title = f"{LANGUAGES[folds.table.language]}, each corpus with its family left out"
    return Section(title, [*rows, *means], tuple(found))


def _alternatives(folds: Folds, learner: Learner, method: Method) -> Section:
    table = folds.table
    ways = {
        f"{each}, fitted weights": left_out_probability(folds, each, "fitted")
        for each in members(learner)
    } | {f"{learner}, {s} weights": left_out_probability(folds, learner, s) for s in _SCHEMES}
    if not np.isnan(table.tones).any():
        ways["tone alone"] = (1 + table.tones) / 2
    rows = [
        mean_figures(name, [figures(each, method) for each in _by_corpus(table, probability)])
        for name, probability in ways.items()
    ]
    return Section(f"{LANGUAGES[table.language]}, other ways, mean of all corpora", rows)


def _by_corpus(table: Table, probability: Floats) -> list[Predictions]:
    rows = {corpus: table.corpora == corpus for corpus in np.unique(table.corpora).tolist()}
    return [Predictions(name, table.real[own], probability[own]) for name, own in rows.items()]


def _by_story(
    table: Table, learner: Learner, method: Method, progress: Progress
) -> Iterator[Predictions]:
    for name, groups in (("split at random", random_groups), ("split by story", story_groups)):
        folds = Folds(table, groups(table), learner, progress, nested=True)
        yield Predictions(name, table.real, left_out_probability(folds, learner, method.weights))
