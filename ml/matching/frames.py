"""Whether an article asserts a passage, or only quotes, attributes, questions or debunks it."""

from bisect import bisect_right
from dataclasses import dataclass
from typing import Self

import regex

from ml.matching.cues import DEBUNKING, DOUBT, HEARSAY, HEDGES, NEGATION, SPEECH
from ml.matching.differences import opposed
from ml.matching.document import Document, substance, terms, unforwarded, without_authorities

_TITLE_CUES = (DEBUNKING, DOUBT, HEARSAY)
_NEAR = 2
_RETORT_WORDS = 4
_SHARED_TERMS = 2
_QUOTE_ROOM = 600
_OPENER = r"(?:[“„«「『]|(?<![^\s:(])[\"'‘](?=\S))"
# Only the last opener is followed to the end, since following each would take quadratic time.
_OPEN_QUOTE = regex.compile(
    rf"{_OPENER}(?:(?!{_OPENER})[^\"“”«»」』'’\n]|(?<=\w)['’](?=\w))*+\Z|(?:^|\n)>[^\n]*\Z"
)


@dataclass(frozen=True, slots=True)
class Frame:
    """What stands around a passage."""

    document: Document
    passage: range
    opening: range
    """The part of its first sentence that comes before it."""
    closing: range
    before: list[range]
    after: list[range]

    @classmethod
    def of(cls, document: Document, passage: range) -> Self:
        sentences = document.sentences
        first, last = (
            bisect_right(sentences, at, key=lambda sentence: sentence.start) - 1
            for at in (passage.start, passage.stop - 1)
        )
        opening = range(sentences[first].start, passage.start)
        closing = range(passage.stop, sentences[last].stop)
        return cls(document, passage, opening, closing, sentences[:first], sentences[last + 1 :])

    @property
    def rest(self) -> list[range]:
        return [part for part in (*self.before, self.opening, self.closing, *self.after) if part]

    def said(self, *parts: range) -> list[str]:
        return [word for part in parts for word in unforwarded(self.document.at(part))]

    def disowns(self, claim: Document) -> bool:
        return (
            DEBUNKING.occur(self.said(*self.rest))
            or self._questions(claim)
            or self._attributes()
            or self._answers_back(claim)
        )

    def _questions(self, claim: Document) -> bool:
        asked = self.document.asks(self.passage) or (
            self.document.asks(self.closing) and len(substance(self.said(self.closing))) < 8
        )
        return asked != claim.asks(claim.core)

    def _attributes(self) -> bool:
        own = self.said(self.opening, self.closing)
        if NEGATION.occur(own) or HEDGES.occur(own) or SPEECH.occur(without_authorities(own)):
            return True
        if HEARSAY.occur(self.said(*self.before[-1:], *self.after[:1]) + own):
            return True
        quoted = self._is_quoted() and bool(substance(self.said(*self.rest)))
        return quoted or self._is_introduced()

    def _is_introduced(self) -> bool:
        lead_in = self.opening or (self.before[-1] if self.before else range(0))
        said = self.said(lead_in)
        colon = ":" in self.document.gap(lead_in.stop) and bool(substance(said))
        return colon or ("what" in said and SPEECH.occur(said))

    def _is_quoted(self) -> bool:
        start, _ = self.document.place(self.passage)
        return bool(_OPEN_QUOTE.search(self.document.text[max(0, start - _QUOTE_ROOM) : start]))

    def _answers_back(self, claim: Document) -> bool:
        near = [*self.before[-_NEAR:], self.opening, self.closing, *self.after[:_NEAR]]
        if DOUBT.occur(self.said(*near, *self.after[-1:])):
            return True
        adjoining = [*self.before[-1:], *self.after[:1]]
        return any(_retorts(self.document, part) for part in adjoining) or any(
            disputes(self.document, part, claim) for part in self.before + self.after
        )


def _retorts(document: Document, sentence: range) -> bool:
    said = unforwarded(document.at(sentence))
    brief = len(substance(said)) <= _RETORT_WORDS
    return brief and (NEGATION.occur(said) or document.asks(sentence))


def disputes(document: Document, sentence: range, claim: Document) -> bool:
    """Whether another sentence is on the claim's subject, and asks about it or says otherwise."""
    words = document.at(sentence)
    own = terms(words)
    if len(own & claim.terms) < max(_SHARED_TERMS, min(len(own), len(claim.terms)) / 4):
        return False
    said = unforwarded(words)
    if document.asks(sentence) or DOUBT.occur(said):
        return True
    return claim.is_brief and opposed(said, claim.words)


def interrupts(document: Document, inserted: range, claim: Document) -> bool:
    """Whether sentences that were put into the middle of a copy speak against it."""
    said = unforwarded(document.at(inserted))
    return bool(said) and (DEBUNKING.occur(said) or disputes(document, inserted, claim))


def body_disowns(article: Document, claim: Document) -> bool:
    """Whether the text takes back a claim that its title makes."""
    opening = unforwarded(article.at(article.lead))
    return (
        DEBUNKING.occur(unforwarded(article.words))
        or any(cues.occur(opening) for cues in (DOUBT, HEARSAY))
        or any(_retorts(article, sentence) for sentence in article.sentences[:1])
        or any(disputes(article, sentence, claim) for sentence in article.sentences)
    )


def title_disowns(article: Document, claim: Document, bare: bool = False) -> bool:
    """`bare` says that the text is the claim and nothing else."""
    title = article.heading
    if title is None or not title.words:
        return False
    said = unforwarded(title.words)
    # A copy may come with the original's headline, but a fact-check's headline is its answer.
    copied = not claim.is_brief or (bare and not DEBUNKING.occur(said) and said[:1] != ["no"])
    if copied and claim.heading and claim.heading.words == title.words:
        return False
    if any(set(cues.found(said)) - set(cues.found(claim.words[:200])) for cues in _TITLE_CUES):
        return True
    whole = range(len(title.words))
    related = bool(title.terms & claim.terms) or len(title.terms) <= _RETORT_WORDS
    negates = NEGATION.occur(said) and not NEGATION.occur(claim.words[:200])
    return (related and (title.asks(whole) or negates)) or disputes(title, whole, claim)
