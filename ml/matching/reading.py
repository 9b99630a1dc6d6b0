"""Asking the claim models about a text and its candidates."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from core.evidence import Stance
from ml.embedding import EnglishEmbedder, Vectors
from ml.matching.about import Features, Pair, among_rivals, close_look, first_look, of_words
from ml.matching.asserting import cannot_assert, negates_the_opposite, stance_features
from ml.matching.claim_models import ClaimModels, Logistic, Network
from ml.matching.reader import Reader, Reading
from ml.matching.statements import Statement

LOOKED_AT = 5
_WORTH_A_LOOK = 0.02
# Cosines. In the training data they lose 1 of 463 sure matches of long texts.
_LEAD_WORTH_READING_FROM, _PASSAGE_WORTH_READING_FROM = 0.6, 0.35
# Stand-ins for a close passage and a sure reader, and the scores that a pair must reach with both
# and with the second alone. These lose no further sure match in the training data.
_CLOSE_PASSAGE, _SURE_READER = 0.8, 8.0
_WORTH_EMBEDDING_FROM, _WORTH_READING_FROM = 2.2, 1.0
_REMEMBERED, _WORDS_REMEMBERED = 3_000, 20_000
# Two fact-checks of one claim are no rivals, or a claim that many checked would never be sure.
_SAME_FROM = 0.7
_DENIES_FROM = 0.6


@dataclass(frozen=True, slots=True)
class Scored:
    pair: Pair
    score: float
    """In log-odds, and without regard to other candidates."""


class Meanings:
    """Embeds what the models compare, and remembers the latest, since claims come up again."""

    def __init__(self, embedder: EnglishEmbedder, remembered: int | None = _REMEMBERED) -> None:
        @lru_cache(_WORDS_REMEMBERED)
        def of_word(word: str) -> NDArray[np.float16]:
            return np.array(embedder.embed([word])[0], np.float16)

        @lru_cache(remembered)
        def of(words: tuple[str, ...]) -> Vectors:
            return np.array(embedder.embed([" ".join(words)])[0], np.float32)

        self.of, self._of_word = of, of_word

    def is_worth_reading(self, pair: Pair, model: Network) -> bool:
        """Embedding and reading are slow, and most passages of an article need neither.

        So the model is first asked whether the pair could be a match even at best.
        """
        if pair.text.is_brief or pair.cosine >= _LEAD_WORTH_READING_FROM:
            return True
        words = of_words(pair, self._of_word)

        def at_best(cosine: float) -> float:
            return model.log_odds(close_look(words, cosine, _SURE_READER))

        return (
            at_best(_CLOSE_PASSAGE) >= _WORTH_EMBEDDING_FROM
            and (cosine := self._cosine(pair)) >= _PASSAGE_WORTH_READING_FROM
            and at_best(cosine) >= _WORTH_READING_FROM
        )

    def close_look(self, pair: Pair, reader: Reader) -> Features:
        words = of_words(pair, self._of_word)
        return close_look(words, self._cosine(pair), read(pair, reader).about)

    def _cosine(self, pair: Pair) -> float:
        return float(self.of(pair.passage.statement.words) @ self.of(pair.claim.words))

    def among_rivals(self, one: Scored, scored: Sequence[Scored]) -> Features:
        own = self.of(one.pair.claim.words)
        rivals = (
            each.score
            for each in scored
            if each.pair.claim.statement.words != one.pair.claim.statement.words
            and own @ self.of(each.pair.claim.words) < _SAME_FROM
        )
        return among_rivals(one.score, rivals)


def read(pair: Pair, reader: Reader) -> Reading:
    return reader.read(pair.claim.statement.text, pair.passage.statement.text)


def shortlist(pairs: Sequence[Pair], model: Logistic) -> list[Pair]:
    """The few candidates that are worth embedding. Most news has none."""
    readable = [pair for pair in pairs if pair.is_readable]
    chances = {pair: _first_chance(pair, model) for pair in readable}
    likely = [pair for pair in readable if chances[pair] >= _WORTH_A_LOOK]
    return sorted(likely, key=lambda pair: -chances[pair])[:LOOKED_AT]


def _first_chance(pair: Pair, model: Logistic) -> float:
    """A fact-check's title often says something else, and must not hide a buried claim."""
    chance, claim = model.probability(first_look(pair)), pair.claim
    is_near = _WORTH_A_LOOK / 4 <= chance < _WORTH_A_LOOK
    if not (is_near and claim.title.weights and not pair.text.is_brief):
        return chance
    untitled = replace(claim, title=Statement.of(pair.text.vocabulary))
    return max(chance, model.probability(first_look(replace(pair, claim=untitled))))


def stance_of(pair: Pair, reader: Reader, models: ClaimModels) -> Stance:
    features, length = stance_features(pair, read(pair, reader)), not pair.text.is_brief
    chance = models.asserts[length].probability(features)
    if chance >= models.asserts_from[length] and not cannot_assert(pair):
        return Stance.AGREES
    denied = models.denies.probability(features) >= _DENIES_FROM and not negates_the_opposite(pair)
    return Stance.CONTRADICTS if denied else Stance.NEUTRAL
