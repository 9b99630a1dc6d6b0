"""Cross-validation: leaves out each group of articles in turn, so that it is scored unseen."""

from collections.abc import Iterable
from itertools import combinations

import numpy as np
from sklearn.cluster import KMeans
from sklearn.feature_extraction.text import TfidfTransformer
from sklearn.model_selection import StratifiedGroupKFold

from core.progress import Progress
from core.training import Learner
from ml.lexicons import LANGUAGES
from ml.linear import Floats
from ml.message.features import Terms
from ml.training.calibration import Calibration
from ml.training.learners import learn, members
from ml.training.table import Table
from ml.training.weighting import Mask, Names, equal_weights

# One family of corpora to report on, one to calibrate on and one to learn from.
FEWEST_FAMILIES = 3
_FOLDS = 5
_STORIES = 12


def has_families(table: Table) -> bool:
    return len(set(table.families)) >= FEWEST_FAMILIES


def unfamiliar_groups(table: Table) -> Names:
    return table.families if has_families(table) else story_groups(table)


def story_groups(table: Table) -> Names:
    """No corpus names its stories, so articles are clustered by their stems."""
    counts, _ = table.counts(Terms.STEMS, np.ones_like(table.real))
    vectors = TfidfTransformer(sublinear_tf=True).fit_transform(counts)
    return _dealt(table, KMeans(_STORIES, n_init=10, random_state=0).fit_predict(vectors))


def random_groups(table: Table) -> Names:
    return _dealt(table, np.arange(len(table.real)))


def _dealt(table: Table, together: Iterable[int]) -> Names:
    groups = np.full(len(table.real), "")
    folds = StratifiedGroupKFold(_FOLDS, shuffle=True, random_state=0)
    for number, (_, rows) in enumerate(folds.split(table.real, table.real, together)):
        groups[rows] = str(number)
    return groups


class Folds:
    """When nested, a group's signals rest on no weight or calibration that was fitted on it."""

    def __init__(
        self, table: Table, groups: Names, learner: Learner, progress: Progress, nested: bool
    ) -> None:
        self.table, self.groups = table, groups
        self.names: list[str] = np.unique(groups).tolist()
        folds = [*combinations(self.names, 1), *(combinations(self.names, 2) if nested else ())]
        self._scores: dict[tuple[Learner, frozenset[str]], Floats] = {}
        for done, left_out in enumerate(folds):
            progress(f"Learning {LANGUAGES[table.language]} with parts left out", done, len(folds))
            chosen = ~np.isin(groups, left_out)
            for member in members(learner):
                self._scores[member, frozenset(left_out)] = self._learned_scores(member, chosen)

    def scores(self, learner: Learner, *also_without: str) -> Floats:
        """A column for each member of the learner, each row scored with its group left out."""
        scores = np.empty((len(self.groups), len(members(learner))))
        for group in self.names:
            rows, left_out = self.groups == group, frozenset((group, *also_without))
            for column, member in enumerate(members(learner)):
                scores[rows, column] = self._scores[member, left_out][rows]
        return scores

    def calibration(self, learner: Learner, *without: str) -> Calibration:
        table, rows = self.table, ~np.isin(self.groups, without)
        # A family is one sample of unfamiliar news, however many corpora it has.
        weights = equal_weights(table.families[rows], table.real[rows].astype(str))
        scores = self.scores(learner, *without)[rows]
        return Calibration.fit(scores, table.tones[rows], table.real[rows], weights)

    def _learned_scores(self, learner: Learner, chosen: Mask) -> Floats:
        # When one story holds all of a class, the rest teach nothing about it.
        if len(set(self.table.real[chosen])) < 2:
            return np.zeros(len(chosen))
        return learn(learner, self.table, chosen).scores
