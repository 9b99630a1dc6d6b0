"""Training a message model: from nothing, or on top of the live one."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from core.method import Method
from core.progress import Progress
from core.training import Learner
from ml.message.features import Features
from ml.message.model import MessageModel
from ml.training.calibration import Calibration
from ml.training.folds import Folds, story_groups, unfamiliar_groups
from ml.training.learners import learn, members
from ml.training.samples import Sample, require_both
from ml.training.table import Table
from ml.training.weighting import equal_weights

FEWEST_TO_LEARN = 20


def corpora_table(samples: Sequence[Sample], method: Method) -> Table:
    for corpus in sorted({sample.corpus for sample in samples}):
        own = [sample for sample in samples if sample.corpus == corpus]
        require_both(own, FEWEST_TO_LEARN, corpus, "Add some, or remove the file.")
    return Table(samples, method)


def train_message(table: Table, learner: Learner, progress: Progress) -> MessageModel:
    folds = Folds(table, unfamiliar_groups(table), learner, progress, nested=False)
    return _model(table, learner, folds.calibration(learner))


def build_on(
    live: MessageModel, table: Table, learner: Learner, progress: Progress
) -> MessageModel:
    """The live model plus what the table adds to it. It must not have learned from those rows."""
    folds = Folds(table, story_groups(table), learner, progress, nested=False)
    known = [live.log_odds(Features.of(each.passage, live.language)) for each in table.samples]
    scores = np.column_stack([folds.scores(learner), known])
    as_it_is = np.append(np.zeros(len(members(learner))), 1)
    weights = equal_weights(table.real.astype(str))
    calibration = Calibration.fit(scores, table.tones, table.real, weights, as_it_is)
    kept = float(calibration.factors[-1])
    added = _model(table, learner, replace(calibration, factors=calibration.factors[:-1]))
    earlier = tuple((kept * factor, scorer) for factor, scorer in live.scorers if kept)
    return replace(
        added,
        scorers=earlier + added.scorers,
        offset=kept * live.offset + added.offset,
        seen=live.seen | added.seen,
    )


def _model(table: Table, learner: Learner, calibration: Calibration) -> MessageModel:
    fitted = [
        (factor, learn(member, table, np.ones_like(table.real)))
        for factor, member in zip(calibration.factors.tolist(), members(learner), strict=True)
        if factor
    ]
    return MessageModel(
        table.language,
        scorers=tuple((factor, scorer) for factor, fit in fitted for scorer in fit.scorers),
        offset=calibration.offset + sum(factor * fit.intercept for factor, fit in fitted),
        earned=calibration.earned,
        guarded=calibration.guarded,
        seen=frozenset(sample.digest for sample in table.samples),
    )
