"""Asking the claim models about a text and its candidates."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from core.evidence import Stance
from ml.embedding import EnglishEmbedder
from ml.matching.about import Features, Meaning, Pair, among_rivals, close_look, first_look
from ml.matching.asserting import cannot_assert, stance_features
from ml.matching.claim_models import ClaimModels, Logistic
from ml.matching.reader import Reader, Reading

LOOKED_AT = 5
_WORTH_A_LOOK = 0.02
# Cosines. In the training data they lose 1 of 463 sure matches of long texts.
_LEAD_WORTH_READING_FROM, _PASSAGE_WORTH_READING_FROM = 0.6, 0.35
_REMEMBERED, _WORDS_REMEMBERED = 5_000, 20_000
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
        def of(words: tuple[str, ...]) -> Meaning:
            return Meaning(
                words, np.array(embedder.embed([" ".join(words)])[0], np.float32), of_word
            )

        self.of = of

    def is_worth_reading(self, pair: Pair) -> bool:
        """The reader costs several embeddings, and most passages of an article need none of it."""
        if pair.text.is_brief or pair.cosine >= _LEAD_WORTH_READING_FROM:
            return True
        said, claim = self.of(pair.passage.statement.words), self.of(pair.claim.words)
        return float(said.whole @ claim.whole) >= _PASSAGE_WORTH_READING_FROM

    def close_look(self, pair: Pair, reader: Reader) -> Features:
        said, claim = self.of(pair.passage.statement.words), self.of(pair.claim.words)
        return close_look(pair, said, claim, read(pair, reader))

    def among_rivals(self, one: Scored, scored: Sequence[Scored]) -> Features:
        own = self.of(one.pair.claim.words).whole
        rivals = (
            each.score
            for each in scored
            if each.pair.claim.statement.words != one.pair.claim.statement.words
            and own @ self.of(each.pair.claim.words).whole < _SAME_FROM
        )
        return among_rivals(one.score, rivals)


def read(pair: Pair, reader: Reader) -> Reading:
    return reader.read(pair.claim.statement.text, pair.passage.statement.text)


def shortlist(pairs: Sequence[Pair], model: Logistic) -> list[Pair]:
    """The few candidates that are worth embedding. Most news has none."""
    readable = [pair for pair in pairs if pair.is_readable]
    chances = {pair: model.probability(first_look(pair)) for pair in readable}
    likely = [pair for pair in readable if chances[pair] >= _WORTH_A_LOOK]
    return sorted(likely, key=lambda pair: -chances[pair])[:LOOKED_AT]


def stance_of(pair: Pair, reader: Reader, models: ClaimModels) -> Stance:
    features, length = stance_features(pair, read(pair, reader)), not pair.text.is_brief
    chance = models.asserts[length].probability(features)
    if chance >= models.asserts_from[length] and not cannot_assert(pair):
        return Stance.AGREES
    denied = models.denies.probability(features) >= _DENIES_FROM
    return Stance.CONTRADICTS if denied else Stance.NEUTRAL
