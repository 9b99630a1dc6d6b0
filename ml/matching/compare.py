"""Deciding how a text relates to each of the claims that a search has brought up.

A copy is told by its words alone. For anything else in English, two models answer in turn: is the
text about the claim, and does it assert it? docs/method.md explains the kinds of match.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from core.evidence import Match, MatchKind, Stance
from ml.embedding import EnglishEmbedder, lead
from ml.matching.about import Pair, first_look
from ml.matching.claim_models import ClaimModels
from ml.matching.copies import near_copy
from ml.matching.document import LONGEST_CLAIM, Document
from ml.matching.glance import Glance
from ml.matching.reader import Reader
from ml.matching.reading import Meanings, Scored, shortlist, stance_of
from ml.matching.similarity import similarity
from ml.matching.statements import MOST_WORDS, Claim, Text
from ml.matching.vetoes import is_another_claim
from ml.matching.vocabulary import Vocabulary

MOST_RELATED = 3
_RELATED_FROM = 0.3
"""The confidence from which a match that is not sure is still worth a reader's time."""

# A rule can be wrong too, so what it overrules keeps its order, below what is worth showing.
_LEFT_BY_A_VETO = 0.24
_LEFT_BY_THE_FIRST_LOOK = 0.02
_LEAST_SIMILARITY = 0.22
_UNREAD_RELATED_FROM = 0.36
"""The similarity from which a match in a language that the models do not know is worth showing."""
_CLAIMS_REMEMBERED = 1_024


@dataclass(frozen=True, slots=True)
class Candidate:
    title: str | None
    text: str
    cosine: float
    """Between its embedding and that of the text's title and lead."""
    is_article: bool = False
    """An article's title is its claim. A fact-check's title is not."""


class Matcher:
    def __init__(self, embedder: EnglishEmbedder, has_own_cosines: bool = True) -> None:
        """The models learned on this embedder's cosines. Those of another are worked out anew."""
        self._models = ClaimModels.load()
        self._meanings = Meanings(embedder)
        self._reader = Reader.load(embedder.copy_tokenizer())
        self._embedder = None if has_own_cosines else embedder

    def compare(
        self, title: str | None, text: str, candidates: Sequence[Candidate], weak: bool = False
    ) -> list[Match | None]:
        """A match for each candidate, or None where it is not worth showing.

        With `weak`, as for a search, every candidate that is at all similar gets one.
        """
        read = Text(Document.of(title, text), self._models.vocabulary)
        pairs = self._pairs(read, candidates, weak)
        found = self._matches(read, list(filter(None, pairs)), weak)
        return [found[pair] if pair else None for pair in pairs]

    def _matches(self, read: Text, pairs: Sequence[Pair], weak: bool) -> dict[Pair, Match | None]:
        copies = {pair: _near_copy(pair) for pair in pairs}
        modelled = self._by_models(pairs, copies, weak) if read.is_english else {}
        found = {pair: modelled.get(pair) or _by_words(copies[pair]) for pair in pairs}
        if not read.is_english:
            near = [pair for pair in pairs if _similarity(pair) >= _UNREAD_RELATED_FROM]
            found |= {pair: _related(pair) for pair in near if not found[pair]}
        if weak:
            rest = [
                pair for pair in pairs if not found[pair] and _similarity(pair) >= _LEAST_SIMILARITY
            ]
            return found | {pair: _related(pair, self._faint(pair)) for pair in rest}
        unsure = [m for m in found.values() if m and m.kind is MatchKind.RELATED and not m.covers]
        dropped = sorted(unsure, key=lambda match: match.rank, reverse=True)[MOST_RELATED:]
        return {p: None if any(m is each for each in dropped) else m for p, m in found.items()}

    def by_words(self, title: str | None, text: str, candidate: Candidate) -> Match | None:
        """Only whether it is a copy or a near copy, which takes no model."""
        pair = self._pair(Text(Document.of(title, text), self._models.vocabulary), candidate)
        return _by_words(_near_copy(pair))

    def could_match(self, title: str | None, text: str, candidates: Sequence[Candidate]) -> bool:
        """A quick look, without any embedding, at whether `compare` may find something."""
        read = Text(Document.of(title, text), self._models.vocabulary)
        pairs = list(filter(None, self._pairs(read, candidates)))
        if read.is_english and shortlist(pairs, self._models.first_look):
            return True
        return any(
            _near_copy(pair) or (not read.is_english and _similarity(pair) >= _UNREAD_RELATED_FROM)
            for pair in pairs
        )

    def _pairs(
        self, text: Text, candidates: Sequence[Candidate], weak: bool = False
    ) -> list[Pair | None]:
        """None for each candidate that a glance rules out."""
        glance = Glance(text)
        return [
            self._pair(text, each)
            if weak or each.is_article or glance.may_match(each.title, each.text, each.cosine)
            else None
            for each in candidates
        ]

    def _pair(self, text: Text, candidate: Candidate) -> Pair:
        is_short = len(candidate.title or "") + len(candidate.text) <= LONGEST_CLAIM
        claim_of = _remembered_claim if is_short else _claim
        claim = claim_of(text.vocabulary, candidate.title, candidate.text, candidate.is_article)
        return Pair(text, claim, candidate.cosine)

    def _by_models(
        self, pairs: Sequence[Pair], copies: dict[Pair, Match | None], weak: bool
    ) -> dict[Pair, Match]:
        models, meanings = self._models, self._meanings
        settled = {pair for pair in pairs if _is_settled(pair, copies[pair])}
        chosen = [
            pair
            for pair in shortlist(pairs, models.first_look)
            if weak or copies[pair] or meanings.is_worth_reading(pair, models.close_look)
        ]
        if settled.issuperset(chosen):
            return {}
        own = {pair: self._with_own_cosine(pair) for pair in chosen}
        looks = {pair: meanings.close_look(own[pair], self._reader) for pair in own}
        scored = {p: Scored(own[p], models.close_look.log_odds(looks[p])) for p in own}
        vetoed = {p for p in chosen if p not in settled and is_another_claim(own[p])}
        rivals = [each for pair, each in scored.items() if pair not in vetoed]
        found = {}
        for pair in (each for each in chosen if each not in settled):
            confidence = models.about.probability(meanings.among_rivals(scored[pair], rivals))
            is_shown = confidence >= _RELATED_FROM or copies[pair]
            if not (is_shown or (weak and _similarity(pair) >= _LEAST_SIMILARITY)):
                continue
            match = _related(pair, confidence * (_LEFT_BY_A_VETO if pair in vetoed else 1))
            if is_shown and pair not in vetoed:
                match = self._with_stance(pair, match, copies[pair])
            found[pair] = match
        return found

    def _with_stance(self, pair: Pair, match: Match, copy: Match | None) -> Match:
        stance = stance_of(pair, self._reader, self._models)
        if copy and copy.kind is MatchKind.RELATED and stance is Stance.AGREES:
            # It has the claim's very words, and the rule for copies found them quoted or changed.
            stance = Stance.NEUTRAL
        covers = (match.confidence or 0) >= self._models.sure_from[not pair.text.is_brief]
        same = covers and stance is Stance.AGREES
        kind = MatchKind.SAME_CLAIM if same else MatchKind.RELATED
        return replace(match, kind=kind, covers=covers, stance=stance)

    def _with_own_cosine(self, pair: Pair) -> Pair:
        if self._embedder is None:
            return pair
        documents = (pair.text.document, pair.claim.document)
        ours, theirs = self._embedder.embed(
            [lead(each.heading.text if each.heading else None, each.text) for each in documents]
        )
        return replace(pair, cosine=float(np.dot(ours, theirs)))

    def _faint(self, pair: Pair) -> float | None:
        """The confidence of a match that the models did not think worth a close look."""
        if not (pair.text.is_english and pair.is_readable):
            return None
        return _LEFT_BY_THE_FIRST_LOOK * self._models.first_look.probability(first_look(pair))


def _claim(vocabulary: Vocabulary, title: str | None, text: str, is_article: bool) -> Claim:
    return Claim.of(vocabulary, Document.of(title, text), is_article)


_remembered_claim = lru_cache(_CLAIMS_REMEMBERED)(_claim)


def _is_settled(pair: Pair, copy: Match | None) -> bool:
    """Whether the words decide. They do for a copy, and for a version of a whole article."""
    is_long = len(pair.claim.document.core) > MOST_WORDS
    return copy is not None and (copy.kind is MatchKind.COPY or is_long)


def _near_copy(pair: Pair) -> Match | None:
    documents = pair.text.document, pair.claim.document
    return near_copy(*documents, pair.cosine, lambda: _similarity(pair))


def _by_words(copy: Match | None) -> Match | None:
    if copy and copy.kind is MatchKind.COPY:
        return replace(copy, confidence=1.0, covers=True, stance=Stance.AGREES)
    if copy and copy.kind is MatchKind.SAME_CLAIM:
        # It is not taken as sure: what was changed may be just what made the other one false.
        return replace(copy, stance=Stance.AGREES)
    return copy


def _related(pair: Pair, confidence: float | None = None) -> Match:
    document, part = pair.text.document, pair.sentence.part
    heading = document.heading if part is None else None
    return Match(
        MatchKind.RELATED,
        _similarity(pair),
        True,
        *document.place(document.lead if part is None else part),
        confidence=None if confidence is None else round(confidence, 4),
        sentence=heading.excerpt(heading.core) if heading else document.excerpt(part or range(0)),
    )


def _similarity(pair: Pair) -> float:
    wordings = (pair.text.document.wording, pair.passage.statement.wording)
    return max(similarity(each, pair.claim.document.wording, pair.cosine) for each in wordings)
