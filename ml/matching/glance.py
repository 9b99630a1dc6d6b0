"""A glance at a long text's candidates, by their words alone.

A search brings up a few fact-checks for each sentence of an article, and most of them share just a
word with it. The limits were set on the training data, where they lose no sure match.
"""

from functools import cached_property, lru_cache
from math import sqrt

from ml.matching.document import terms
from ml.matching.passages import stretches
from ml.matching.spelling import spelled_out
from ml.matching.statements import Text

_LEAD_ALIKE_FROM = 0.4
_IN_A_PASSAGE_FROM = 0.12
_ANYWHERE_FROM = 0.5


class Glance:
    def __init__(self, text: Text) -> None:
        self._text = text

    def may_match(self, title: str | None, claim: str, cosine: float) -> bool:
        """`cosine` is that of the claim with the text's title and lead."""
        text = self._text
        if text.is_brief or not text.is_english or cosine >= _LEAD_ALIKE_FROM:
            return True
        return self._is_near(claim) or bool(title and self._is_near(title))

    def _is_near(self, claim: str) -> bool:
        """Whether one passage has enough of its words, or the text has enough for a copy."""
        wanted = (_remembered_terms if len(claim) <= 1_000 else _terms)(claim)
        if (total := self._weight(wanted)) == 0:
            return True
        shared = wanted & self._text.terms
        return self._weight(shared) >= _ANYWHERE_FROM * total or any(
            self._weight(shared & said) >= _IN_A_PASSAGE_FROM * sqrt(total * weight)
            for said, weight in self._passages
            if not shared.isdisjoint(said)
        )

    @cached_property
    def _passages(self) -> list[tuple[frozenset[str], float]]:
        document = self._text.document
        found = [terms(document.at(part)) for part in stretches(document)]
        found += [frozenset(self._text.opening.statement.weights), document.side_terms]
        return [(said, self._weight(said)) for said in found]

    def _weight(self, stems: frozenset[str]) -> float:
        rarity = self._text.vocabulary.rarity
        return sum([rarity.get(each, 1.0) for each in stems])


def _terms(claim: str) -> frozenset[str]:
    return terms(spelled_out(claim))


_remembered_terms = lru_cache(maxsize=4_096)(_terms)
