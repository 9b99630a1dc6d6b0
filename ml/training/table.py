"""The features of one language's articles, measured once for all the folds that use them."""

from collections.abc import Sequence
from functools import cached_property, partial
from typing import Any

import numpy as np
from sklearn.feature_extraction.text import CountVectorizer

from core.errors import invalid
from core.method import Method
from ml.language import ENGLISH
from ml.linear import Floats
from ml.message.features import Terms, terms_of
from ml.style import style_of
from ml.tone import ToneReader, tone_signal
from ml.training.samples import Sample
from ml.training.weighting import Mask, Names

Sparse = Any

_FEWEST_TEXTS = 5
_MOST_TERMS = 100_000
_TOO_FEW_TERMS = "The articles share too few words to learn from. Add more."


class Table:
    def __init__(self, samples: Sequence[Sample], method: Method) -> None:
        self.samples = samples
        self.language = samples[0].language
        self.real: Mask = np.array([sample.real for sample in samples])
        self.corpora: Names = np.array([sample.corpus for sample in samples])
        self.families: Names = np.array([sample.family for sample in samples])
        self._method = method
        self._counts: dict[Terms, tuple[Sparse, Names]] = {}

    @cached_property
    def style(self) -> Floats:
        return np.array([style_of(sample.passage, self.language) for sample in self.samples])

    @cached_property
    def tones(self) -> Floats:
        """Return each article's tone signal, or NaN in a language whose tone cannot be read."""
        if self.language != ENGLISH:
            return np.full(len(self.samples), np.nan)
        tones = map(ToneReader().read, (sample.passage for sample in self.samples))
        return np.array([tone_signal(tone, self._method.objectivity_share) for tone in tones])

    def counts(self, terms: Terms, chosen: Mask) -> tuple[Sparse, dict[str, int]]:
        """Count terms in every article, using a vocabulary taken only from the chosen articles."""
        if terms not in self._counts:
            self._counts[terms] = self._count(terms)
        counts, names = self._counts[terms]
        texts = counts[chosen].getnnz(axis=0)
        commonest = np.argsort(-texts, kind="stable")[:_MOST_TERMS]
        columns = np.sort(commonest[texts[commonest] >= _FEWEST_TEXTS])
        if not len(columns):
            raise invalid(_TOO_FEW_TERMS)
        return counts[:, columns], {term: row for row, term in enumerate(names[columns])}

    def _count(self, terms: Terms) -> tuple[Sparse, Names]:
        read = partial(terms_of, terms, language=self.language)
        counter = CountVectorizer(analyzer=read, min_df=_FEWEST_TEXTS, dtype=np.float32)
        try:
            counts = counter.fit_transform(sample.passage for sample in self.samples)
        except ValueError as error:
            raise invalid(_TOO_FEW_TERMS) from error
        return counts, counter.get_feature_names_out()
