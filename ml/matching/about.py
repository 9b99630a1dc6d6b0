"""What the first model measures to tell whether a text is about a claim."""

from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from functools import cached_property
from math import hypot, log1p

import numpy as np
from numpy.typing import NDArray

from ml.embedding import Vectors
from ml.matching.cues import GRAMMAR
from ml.matching.similarity import overlap
from ml.matching.spelling import stem
from ml.matching.statements import Claim, Passage, Text

Features = dict[str, float]

# Between these cosines, two words go from having nothing in common to meaning the same.
_ALIKE = 0.45, 0.8
_SYNONYM = 0.8


OfWord = Callable[[str], NDArray[np.float16]]
"""Embeds a word alone. In a sentence, any two words would look alike in the same place."""


@dataclass(frozen=True, eq=False)
class Pair:
    text: Text
    claim: Claim
    cosine: float
    """Between the embeddings of the fact-check and of the text's title and lead."""

    @cached_property
    def passage(self) -> Passage:
        return self.text.passage_for(self.claim)

    @cached_property
    def sentence(self) -> Passage:
        return self.text.sentence_for(self.claim)

    @property
    def is_readable(self) -> bool:
        return bool(self.claim.statement.weights and self.passage.statement.weights)

    @cached_property
    def by_words(self) -> Features:
        """The measures that need no embedding, and so can be taken of every candidate."""
        text, said, claim = self.text, self.passage.statement, self.claim.statement
        anywhere = (text.terms & self.claim.weights.keys()) | said.weights.keys()
        near = anywhere if text.is_brief else set(said.weights)
        plain = _without(claim.weights, claim.names)
        shared = [weight for term, weight in self.claim.weights.items() if term in near]
        lengths = hypot(*self.claim.weights.values()) * hypot(*said.weights.values())
        missing = [weight for term, weight in claim.weights.items() if term not in anywhere]
        return {
            "claim found": _found(claim.weights, near),
            "claim found anywhere": _found(claim.weights, anywhere),
            "claim found, names aside": _found(plain, near),
            "title found": _found(self.claim.title.weights or claim.weights, near),
            "text explained": _found(said.weights, self.claim.weights.keys()),
            "shared": log1p(sum(shared)),
            "rare words shared": log1p(sum(weight**4 for weight in shared)),
            "cosine of words": hypot(*shared) ** 2 / lengths,
            "shared, names aside": log1p(sum(plain[term] for term in plain if term in near)),
            "missing": log1p(sum(missing)),
            "rarest missing": max(missing, default=0),
            "names missing": log1p(len(claim.names - text.terms)),
            "names shared": log1p(len(claim.names & text.terms)),
            "names added": log1p(len(said.names - self.claim.weights.keys())),
            "numbers shared": min(len(claim.numbers & said.numbers), 2),
            "numbers missing": min(len(claim.numbers - text.terms - said.numbers), 2),
            "letters": overlap(said.wording.pieces, claim.wording.pieces),
            "title's letters": overlap(
                said.wording.pieces, self.claim.title.wording.pieces or claim.wording.pieces
            ),
            "pairs": overlap(
                said.wording.pairs, claim.wording.pairs | self.claim.title.wording.pairs
            ),
            "text's length": log1p(said.total),
            "claim's length": log1p(claim.total),
            "article": float(not text.is_brief),
            "article's length": 0 if text.is_brief else log1p(len(text.sentences)),
            "late": float(not self.passage.is_early),
        }

    @property
    def in_one_sentence(self) -> Features:
        """A claim is made in one place. Its words may also lie scattered over another story."""
        said, claim = self.sentence.statement, self.claim.statement
        plain = _without(claim.weights, claim.names)
        return {
            "claim found in a sentence": _found(claim.weights, said.weights.keys()),
            "claim found in a sentence, names aside": _found(plain, said.weights.keys()),
            "sentence explained": _found(said.weights, self.claim.weights.keys()),
            "sentence's letters": overlap(said.wording.pieces, claim.wording.pieces),
            "sentence's share": said.total / max(said.total, self.passage.statement.total),
        }


def first_look(pair: Pair) -> Features:
    """What decides which few candidates are worth embedding."""
    long = float(not pair.text.is_brief)
    return pair.by_words | {"cosine": pair.cosine, "article's cosine": long * pair.cosine}


def of_words(pair: Pair, of_word: OfWord) -> Features:
    """All of the close look that takes neither a passage's embedding nor the reader."""
    return first_look(pair) | pair.in_one_sentence | word_by_word(pair, of_word)


def close_look(words: Features, cosine: float, reader: float) -> Features:
    return words | {"passage's cosine": cosine, "reader": reader}


def word_by_word(pair: Pair, of_word: OfWord) -> Features:
    """Each telling word is set against the closest one on the other side, so synonyms count.

    The same people in another event share their names and nouns, but not the verb.
    """
    vocabulary, stated = pair.text.vocabulary, pair.claim.statement
    ours, theirs = _telling(pair.passage.statement.words), _telling(stated.words)
    said, claimed = (np.array([*map(of_word, words)], np.float32) for words in (ours, theirs))
    alike = np.clip((said @ claimed.T - _ALIKE[0]) / (_ALIKE[1] - _ALIKE[0]), 0, 1)
    alike[np.equal.outer([*map(stem, ours)], [*map(stem, theirs)])] = 1
    found, explained = alike.max(axis=0), alike.max(axis=1)
    own, wanted = (np.array([*map(vocabulary.weight, words)]) for words in (ours, theirs))
    own_verbs, verbs = (np.array([*map(vocabulary.verb_share, words)]) for words in (ours, theirs))
    plain = wanted * np.array([stem(word) not in stated.names for word in theirs])
    unnamed = own * np.array([stem(word) not in pair.passage.statement.names for word in ours])
    lost, added = plain * (1 - found), unnamed * (1 - explained)
    # A word that is lost beside a kept one has given way to what was added beside that one.
    swapped = _beside(added) @ (alike > 0.5) @ np.diag(_beside(lost))
    # Two kinds of one thing, such as cars and bicycles, are alike but are no synonyms.
    strictly_lost, strictly_added = plain * (found < _SYNONYM), unnamed * (explained < _SYNONYM)
    return {
        "synonyms found": _mean(found >= _SYNONYM, plain),
        "rarest without a synonym": float(strictly_lost.max()),
        "rarest added": float(strictly_added.max()),
        "traded": float(min(strictly_lost.max(), strictly_added.max())),
        "traded for its like": float((np.outer(strictly_added, strictly_lost) * alike).max()),
        "meaning found": _mean(found, wanted),
        "meaning found, names aside": _mean(found, plain),
        "meaning explained": _mean(explained, own),
        "meaning explained, names aside": _mean(explained, unnamed),
        "meaning shared": log1p(float(found @ plain)),
        "meaning lost": log1p(float(lost.sum())),
        "meaning added": log1p(float(added.sum())),
        "rarest lost": float(lost.max()),
        "verbs found": _mean(found, verbs * plain + 0.01),
        "verbs explained": _mean(explained, own_verbs * unnamed + 0.01),
        "verb lost": float((verbs * (1 - found)).max()),
        "verb added": float((own_verbs * (1 - explained)).max()),
        "verb kept": float((verbs * found).max()),
        "swapped": float(swapped.max()),
        "swapped in all": log1p(float(swapped.sum())),
    }


def _telling(words: Sequence[str]) -> list[str]:
    return [word for word in words if word not in GRAMMAR]


def _beside(values: Vectors) -> Vectors:
    """For each place, the greater of the values on either side of it."""
    padded = np.pad(values, 1)
    greater: Vectors = np.maximum(padded[:-2], padded[2:])
    return greater


def among_rivals(score: float, rivals: Iterable[float]) -> Features:
    """The scores are log-odds. A rival is another claim that the text may be about instead."""
    best = max(rivals, default=-np.inf)
    return {
        "score": score,
        "rival": max(0.0, min(best, score) + 5),
        "behind": min(max(0.0, best - score + 2), 6),
    }


def _found(weights: Mapping[str, float], among: Set[str]) -> float:
    total = sum(weights.values())
    return sum(weight for term, weight in weights.items() if term in among) / total if total else 0


def _without(weights: Mapping[str, float], left_out: Set[str]) -> dict[str, float]:
    return {term: weight for term, weight in weights.items() if term not in left_out}


def _mean(values: Vectors, weights: Vectors) -> float:
    return float(values @ weights / max(weights.sum(), 1e-9))
