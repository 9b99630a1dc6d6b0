"""A store of fact-checks in memory, which finds candidates much as Neo4j's indexes do."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from sklearn.feature_extraction.text import TfidfVectorizer

from ml.embedding import Embedder, Vectors, lead
from ml.matching.about import Pair
from ml.matching.document import Document, terms
from ml.matching.keys import passage_terms, search_terms
from ml.matching.statements import Claim, Text
from ml.matching.vocabulary import Vocabulary
from ml.training.claim_corpora import Check, Sample

_BY_LEAD, _BY_PASSAGE = 20, 3


class Candidates:
    def __init__(self, checks: Sequence[Check], vocabulary: Vocabulary, embedder: Embedder) -> None:
        self._checks, self._vocabulary, self._embedder = checks, vocabulary, embedder
        self.claims = {c: Claim.of(vocabulary, Document.of(c.title, c.claim)) for c in checks}
        self._vectors = self._embedded([lead(check.title, check.claim) for check in checks])
        self._words = TfidfVectorizer(analyzer=terms)
        self._index = self._words.fit_transform(
            each.words for each in self.claims.values()
        ).T.tocsr()

    def pairs(self, samples: Sequence[Sample]) -> list[dict[Check, Pair]]:
        """The fact-checks that a search finds for each sample. An invented one gets its own."""
        vectors = self._embedded([lead(each.title, each.text) for each in samples])
        return [self._pairs(*each) for each in zip(samples, vectors, strict=True)]

    def _pairs(self, sample: Sample, vector: Vectors) -> dict[Check, Pair]:
        text = Text(Document.of(sample.title, sample.text), self._vocabulary)
        if sample.is_invented:
            [check] = [sample.resembles] if sample.resembles else sample.claims
            claim = Claim.of(self._vocabulary, Document.of(None, check.claim))
            return {
                check: Pair(text, claim, float(self._embedder.embed([check.claim])[0] @ vector))
            }
        cosines = self._vectors @ vector
        searches = [
            search_terms(sample.title, sample.text),
            *passage_terms(sample.title, sample.text),
        ]
        of_lead, *of_passages = (self._words.transform(searches) @ self._index).toarray()
        rows = {*_best(cosines, _BY_LEAD), *_best(of_lead, _BY_LEAD)}
        rows.update(row for scores in of_passages for row in _best(scores, _BY_PASSAGE))
        found = {self._checks[row]: float(cosines[row]) for row in sorted(rows)}
        return {check: Pair(text, self.claims[check], cosine) for check, cosine in found.items()}

    def _embedded(self, texts: Sequence[str]) -> Vectors:
        with ThreadPoolExecutor(2) as threads:
            found = threads.map(lambda text: self._embedder.embed([text])[0], texts)
            return np.array(list(found), np.float32)


def _best(scores: Vectors, most: int) -> list[int]:
    most = min(most, len(scores))
    return [int(row) for row in np.argpartition(-scores, most - 1)[:most] if scores[row] > 0]
