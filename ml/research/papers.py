"""The papers' own protocol: a random split within one corpus, repeats and all."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from statistics import fmean

import numpy as np
from sklearn.model_selection import StratifiedShuffleSplit

from core.method import Method
from core.progress import Progress
from core.training import Example, Learner
from ml.text import BODY_CHARACTERS, TITLE_CHARACTERS, Passage, opening, tokens
from ml.training.corpora import Corpora
from ml.training.learners import learn
from ml.training.samples import Sample
from ml.training.table import Table

_SPLITS = 5
# The corpus, the paper, its learner, the share that it tested on, and the accuracy it reports.
_PROTOCOLS = (
    ("isot", "FakeCheck", Learner.LOGISTIC, 0.2, 0.924),
    ("kaggle", "Marche et al.", Learner.BOOSTING, 0.1, 0.92),
    ("indonesian-600", "Pratiwi et al.", Learner.BAYES, 0.3, 0.78),
)


@dataclass(frozen=True, slots=True)
class Replication:
    corpus: str
    paper: str
    learner: Learner
    reported: float
    with_giveaways: float
    without_giveaways: float


def replications(data: Corpora, method: Method, progress: Progress) -> Iterator[Replication]:
    """For those of the papers' corpora that the folder has."""
    articles = list(data.articles())
    for corpus, paper, learner, tested, reported in _PROTOCOLS:
        if rows := [row for row in articles if row[0] == corpus]:
            progress(f"Splitting {corpus} at random")
            stripped = [Sample.of(*row) for row in rows]
            whole = [
                replace(sample, passage=_as_published(example))
                for sample, (_, _, example) in zip(stripped, rows, strict=True)
            ]
            found = (_accuracy(Table(each, method), learner, tested) for each in (whole, stripped))
            yield Replication(corpus, paper, learner, reported, *found)


def _as_published(example: Example) -> Passage:
    title = opening(example.title or "", TITLE_CHARACTERS)
    body = opening(example.text, BODY_CHARACTERS)
    return Passage(title, body, tokens(title), tokens(body))


def _accuracy(table: Table, learner: Learner, tested: float) -> float:
    splits = StratifiedShuffleSplit(_SPLITS, test_size=tested, random_state=0)
    accuracies = []
    for learned, rest in splits.split(table.real, table.real):
        scores = learn(learner, table, np.isin(np.arange(len(table.real)), learned)).scores
        accuracies.append(((scores > 0) == table.real)[rest].mean())
    return fmean(accuracies)
