"""Training the message model, and measuring it on families of corpora that were left out."""

from collections import Counter
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from core.errors import invalid
from core.method import Method
from core.progress import Progress
from ml.linear import Floats, LinearModel
from ml.message import FEWEST_WORDS, message_terms
from ml.tone import ToneReader, tone_signal
from ml.training.calibration import Calibration
from ml.training.corpora import Example
from ml.training.figures import MessageFigures, message_figures
from ml.training.regression import Recipe, Regression, equal_weights

RECIPE = Recipe(message_terms, fewest_texts=5, most_terms=100_000, inverse_penalty=1)
# One to report on, one to calibrate on and one to learn from.
_FEWEST_FAMILIES = 3
_FEWEST_OF_A_LABEL = 10


@dataclass(frozen=True, slots=True)
class TrainedMessage:
    model: LinearModel
    tone_share: float
    figures: list[MessageFigures]


def train_message(examples: list[Example], method: Method, progress: Progress) -> TrainedMessage:
    _require_enough(examples)
    progress("Counting the articles' words")
    folds = _Folds(examples, method)
    folds.score_left_out(progress)
    calibration = folds.calibration()
    return TrainedMessage(
        calibration.applied_to(folds.fit()), calibration.tone_share, folds.figures()
    )


class _Folds:
    """Nested folds: a family's figures rest on no weight or calibration that was fitted on it."""

    def __init__(self, examples: list[Example], method: Method) -> None:
        self._method = method
        self._passages = [example.passage for example in examples]
        self._corpora = np.array([example.corpus for example in examples])
        self._families = np.array([example.family for example in examples])
        self._labels = np.array([example.label for example in examples])
        self._real = self._labels == "real"
        self._regression = Regression(RECIPE, self._passages, self._labels)
        tones = map(ToneReader().read, self._passages)
        self._tones = np.array([tone_signal(tone, method.objectivity_share) for tone in tones])
        self._scores: dict[frozenset[str], Floats] = {}

    def fit(self, *left_out: str) -> LinearModel:
        chosen = ~np.isin(self._families, left_out)
        weights = equal_weights(self._corpora[chosen], self._labels[chosen])
        return self._regression.fit(chosen, weights)

    def score_left_out(self, progress: Progress) -> None:
        """Leave out each family and each pair of them, and score what was left out."""
        families = np.unique(self._families).tolist()
        folds = [*combinations(families, 1), *combinations(families, 2)]
        for done, left_out in enumerate(folds):
            progress("Training with corpora left out", done, len(folds))
            model = self.fit(*left_out)
            scores = np.full(len(self._passages), np.nan)
            for index in np.flatnonzero(np.isin(self._families, left_out)):
                scores[index] = model.scores(message_terms(self._passages[index]))[0]
            self._scores[frozenset(left_out)] = scores

    def calibration(self, *left_out: str) -> Calibration:
        chosen = ~np.isin(self._families, left_out)
        scores = np.full(len(self._passages), np.nan)
        for family in np.unique(self._families[chosen]).tolist():
            members = self._families == family
            scores[members] = self._scores[frozenset((family, *left_out))][members]
        # A family is one sample of unfamiliar news, however many corpora it has.
        weights = equal_weights(self._families[chosen], self._labels[chosen])
        return Calibration.fit(scores[chosen], self._tones[chosen], self._real[chosen], weights)

    def figures(self) -> list[MessageFigures]:
        return [self._figures_of(corpus) for corpus in np.unique(self._corpora).tolist()]

    def _figures_of(self, corpus: str) -> MessageFigures:
        members = self._corpora == corpus
        family = str(self._families[members][0])
        scores, tones = self._scores[frozenset((family,))][members], self._tones[members]
        probability = self.calibration(family).probability(scores, tones)
        return message_figures(corpus, self._real[members], probability, tones, self._method)


def _require_enough(examples: list[Example]) -> None:
    families = {example.family for example in examples}
    if len(families) < _FEWEST_FAMILIES:
        raise invalid(
            f"Calibration needs {_FEWEST_FAMILIES} unrelated corpora of English articles labelled "
            f"real or fake, and articles/ has {len(families)}. Add a file for each."
        )
    counts = Counter((example.corpus, example.label) for example in examples)
    for corpus in sorted({example.corpus for example in examples}):
        for label in ("real", "fake"):
            if counts[corpus, label] < _FEWEST_OF_A_LABEL:
                raise invalid(
                    f"{corpus} has {counts[corpus, label]} different {label} articles of "
                    f"{FEWEST_WORDS} words or more and needs {_FEWEST_OF_A_LABEL}. "
                    "Add some, or remove the file."
                )
