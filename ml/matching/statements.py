"""Statements: the short stretches of a text or a fact-check that the two models compare."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from ml.matching.cues import DATES, QUANTITIES, SPEECH, SYNONYMS
from ml.matching.document import Document, split_tag, terms
from ml.matching.passages import stretches
from ml.matching.similarity import Wording
from ml.matching.spelling import is_misspelt, spelled_out, stem
from ml.matching.vocabulary import Vocabulary

MOST_WORDS = 70
"""A text of up to this many words is read whole, and a longer one a sentence at a time."""

_OPENING_WORDS = 45
_LEAST_ENGLISH = 0.6


@dataclass(frozen=True, eq=False)
class Statement:
    words: tuple[str, ...]
    weights: dict[str, float]
    """The rarity of each stem that tells something of the subject."""
    names: frozenset[str]
    """The stems of people, places and the like."""
    gaps: tuple[str, ...]
    """The punctuation after each word."""

    @classmethod
    def of(cls, vocabulary: Vocabulary, *parts: tuple[Document, range]) -> Self:
        written = [each for document, part in parts for each in _words(document, part)]
        words = tuple(word for word, _, _ in written)
        weights = _weights(vocabulary, words)
        names = {stem(w) for w, big, _ in written if w not in DATES and vocabulary.is_name(w, big)}
        return cls(words, weights, frozenset(names), tuple(gap for _, _, gap in written))

    @cached_property
    def marks(self) -> str:
        return "".join(self.gaps)

    @property
    def asks(self) -> bool:
        return "?" in self.marks

    @cached_property
    def text(self) -> str:
        """The words in their plain spelling, with a little of their punctuation."""
        return " ".join(word + gap[:2] for word, gap in zip(self.words, self.gaps, strict=True))

    @cached_property
    def total(self) -> float:
        return sum(self.weights.values())

    @cached_property
    def numbers(self) -> frozenset[str]:
        return frozenset(w for w in self.words if w in QUANTITIES or w[0].isdigit())

    @cached_property
    def wording(self) -> Wording:
        return Wording.of(self.words)

    def spelled_as(self, other: "Statement", vocabulary: Vocabulary) -> "Statement":
        """With each word spelled as in the other, where one of the two is an unknown slip.

        If the other has somebody announce something, "said" is that too, and no sign of distance.
        """
        ours, theirs = self._own_words(other), other._own_words(self)
        unknown = [word for word in theirs if other.weights[stem(word)] == 1]
        mended = {
            word: spelling
            for word in ours
            for spelling in (other.words if self.weights[stem(word)] == 1 else unknown)
            if is_misspelt(word, spelling)
        }
        speech = {SYNONYMS.get(word): word for word in theirs if SPEECH.has(word)}
        mended |= {w: speech[SYNONYMS[w]] for w in ours if w in SYNONYMS and SYNONYMS[w] in speech}
        if not mended:
            return self
        words = tuple(mended.get(word, word) for word in self.words)
        return replace(self, words=words, weights=_weights(vocabulary, words))

    def _own_words(self, other: "Statement") -> list[str]:
        """The telling words, names aside, that the other lacks."""
        own = self.weights.keys() - other.weights.keys() - self.names
        return [word for word in self.words if stem(word) in own]

    def shared(self, other: "Statement") -> float:
        return sum(self.weights[each] for each in self.weights.keys() & other.weights.keys())


@dataclass(frozen=True, eq=False)
class Passage:
    statement: Statement
    part: range | None
    """Its words in the text, or None for the title."""
    is_early: bool = True


@dataclass(frozen=True, eq=False)
class Claim:
    """What a fact-check checked, or what a stored article says in its headline or its few words."""

    document: Document
    statement: Statement
    title: Statement
    """A fact-check's title helps to find it, but it often states the opposite of the claim."""
    is_article: bool

    @classmethod
    def of(cls, vocabulary: Vocabulary, document: Document, is_article: bool = False) -> Self:
        heading = document.heading
        titled = [(heading, heading.core[:_OPENING_WORDS])] if heading else []
        title = Statement.of(vocabulary, *titled)
        if is_article and title.weights and len(document.core) > MOST_WORDS:
            return cls(document, title, Statement.of(vocabulary), is_article)
        return cls(
            document,
            Statement.of(vocabulary, (document, document.core[:MOST_WORDS])),
            title,
            is_article,
        )

    @cached_property
    def weights(self) -> dict[str, float]:
        return self.title.weights | self.statement.weights

    @cached_property
    def words(self) -> tuple[str, ...]:
        return self.statement.words + self.title.words


@dataclass(frozen=True, eq=False)
class Text:
    """A message or an article, with the passages in which it may make a claim."""

    document: Document
    vocabulary: Vocabulary

    @property
    def is_brief(self) -> bool:
        return len(self.document.core) <= MOST_WORDS

    @cached_property
    def opening(self) -> Passage:
        """The title with the first sentences, which is all of a brief text."""
        document, core = self.document, self.document.core
        ends = (at for at in core[_OPENING_WORDS // 2 : MOST_WORDS] if at in document.breaks)
        part = core if self.is_brief else range(core.start, next(ends, core[_OPENING_WORDS]))
        return Passage(Statement.of(self.vocabulary, *self._title, (document, part)), part)

    @cached_property
    def sentences(self) -> list[Passage]:
        document, vocabulary = self.document, self.vocabulary
        return [Passage(Statement.of(vocabulary, title), None) for title in self._title] + [
            Passage(
                Statement.of(vocabulary, (document, part)), part, part.start < document.lead.stop
            )
            for part in stretches(document)
        ]

    @cached_property
    def terms(self) -> frozenset[str]:
        """Every stem, including those of the title, of hashtags and of the poster's name."""
        return self.document.terms | self.document.side_terms | terms(self.opening.statement.words)

    @cached_property
    def is_english(self) -> bool:
        said = self.opening.statement
        plain = [word for word in said.words if word.isalpha() and stem(word) not in said.names]
        return bool(plain) and sum(map(self.vocabulary.is_english, plain)) >= _LEAST_ENGLISH * len(
            plain
        )

    def passage_for(self, claim: Claim) -> Passage:
        """Where the models should look for the claim."""
        found = self.opening if self.is_brief else _closest([*self.sentences, self.opening], claim)
        return replace(
            found, statement=found.statement.spelled_as(claim.statement, self.vocabulary)
        )

    def sentence_for(self, claim: Claim) -> Passage:
        """What to show a reader as the words that match."""
        return _closest(self.sentences or [self.opening], claim)

    @property
    def _title(self) -> list[tuple[Document, range]]:
        heading = self.document.heading
        if heading is None or not heading.words or heading.words == self.document.words:
            return []
        return [(heading, heading.core[:_OPENING_WORDS])]


def _weights(vocabulary: Vocabulary, words: tuple[str, ...]) -> dict[str, float]:
    return {stem(word): weight for word in words if (weight := vocabulary.weight(word))}


def _closest(passages: list[Passage], claim: Claim) -> Passage:
    wanted = claim.statement.weights.keys()

    def closeness(passage: Passage) -> float:
        said = passage.statement
        return float(said.shared(claim.statement) / (said.total + 3) ** 0.35)

    sharing = [each for each in passages if not wanted.isdisjoint(each.statement.weights)]
    return max(sharing or passages, key=closeness)


def _words(document: Document, part: range) -> Iterator[tuple[str, bool, str]]:
    """Each word, whether it has a capital, and the marks after it. Hashtags are split."""
    after = document.gap(part.start) if part else ""
    for at in part:
        written, before, after = document.written(at), after, document.gap(at + 1)
        gap = "" if after == " " else "".join(after.split())
        if before.endswith(("#", "@")) and written.isalpha():
            *first, last = (w for each in split_tag(written).split() for w in spelled_out(each))
            yield from ((word, False, "") for word in first)
            yield last, False, gap
        else:
            yield document.words[at], written[0].isupper(), gap
