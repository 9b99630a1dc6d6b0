"""A text as words, clauses and sentences, prepared once and compared many times."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import pairwise

import regex

from core.headers import blank, without_headers
from ml.matching.amounts import with_plain_amounts
from ml.matching.cues import (
    ASKING,
    ASKING_OPENERS,
    AUTHORITIES,
    FORWARDING,
    GRAMMAR,
    HIDERS,
    HIDING,
    RELAYING,
    SPEECH,
)
from ml.matching.disguises import undisguised
from ml.matching.similarity import Wording
from ml.matching.spelling import UNSPACED, WORD, spelled, stem

_LINK = regex.compile(
    r"(?:h(?:tt|xx)ps?\[?:\]?//|www\.|(?<![\w.-])(?:[a-z0-9-]{1,63}\[?\.\]?){1,5}[a-z]{2,12}/)[!-~]+",
    regex.I,
)
# Who posted a message and when, as an embedded post ends.
_SIGNATURE = regex.compile(r"—[^—\n]{0,80}\(@\w{1,30}\) \w{3,9} \d{1,2}, \d{2,4}\W{0,5}\Z")
_TAG = regex.compile(r"[#@]\w+")
_HUMP = regex.compile(r"(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|_")
_FULL_STOP = regex.compile(r"[!?。！？؟।…]|\.[\"'”’»)\]]?\s|\n[^\S\n]*\n")
_PAUSE = regex.compile(r"[,;:.()\[\]|—–，；：、\n\"“”«»#*\p{So}]|\s-|-\s")
_UNSPACED = regex.compile(UNSPACED)
_SHORT_FORMS = frozenset(("mr", "mrs", "ms", "dr", "st", "sen", "rep", "gov", "jr", "vs", "prof"))
_GREETINGS, _GREETING_WORDS = ("hi", "hello", "hey", "dear"), 3
_SIGNATURE_ROOM = 160
_BRIEF = 60
_LEAD = 100
_EXCERPT = 400
LONGEST_CLAIM, _LONGEST_REMEMBERED = 400, 8_000


@dataclass(frozen=True)
class Document:
    text: str
    """Links, headers and senders' remarks are blanked, so that every word keeps its place."""
    words: tuple[str, ...]
    spans: tuple[tuple[int, int], ...]
    """Where each word stands in the text."""
    tags: tuple[str, ...] = ()
    """The words that are run together in hashtags and handles, and those of the signature."""
    heading: "Document | None" = field(default=None, repr=False)

    @staticmethod
    def of(title: str | None, text: str) -> "Document":
        """Remembered, since claims come up again and again and an article takes several steps."""
        size = len(title or "") + len(text)
        if size > _LONGEST_REMEMBERED:
            return _long_article(title, text)
        return (_claim if size <= LONGEST_CLAIM else _article)(title, text)

    def at(self, part: range) -> tuple[str, ...]:
        return self.words[part.start : part.stop]

    def gap(self, before: int) -> str:
        """What stands between word `before` and the one ahead of it."""
        start = self.spans[before - 1][1] if before else 0
        return self.text[start : self.spans[before][0] if before < len(self.spans) else None]

    def place(self, part: range) -> tuple[int, int]:
        return (self.spans[part.start][0], self.spans[part.stop - 1][1]) if part else (0, 0)

    def excerpt(self, part: range) -> str:
        """These words as they are written, on one line and cut short if they are many."""
        start, end = self.place(part)
        line = " ".join(self.text[start : min(end, start + _EXCERPT)].split())
        return line if end - start <= _EXCERPT else f"{line}…"

    def pauses(self, before: int) -> bool:
        gap = self.gap(before)
        if gap == " ":
            # Thai has no full stop: a space ends a clause.
            return bool(_UNSPACED.match(self.words[before - 1]))
        return bool(gap and (_PAUSE.search(gap) or _FULL_STOP.search(gap)))

    def asks(self, part: range) -> bool:
        return any(mark in self.gap(part.stop) for mark in "?？؟")

    def is_capitalised(self, at: int) -> bool:
        written = self.written(at)
        return written[0].isupper() and not written.isupper()

    def written(self, at: int) -> str:
        return self.text[slice(*self.spans[at])]

    def length(self, part: range) -> float:
        """In words. Where there are no spaces, about two letters make one."""
        return sum(0.5 if _UNSPACED.match(word) else 1 for word in self.at(part))

    @property
    def is_brief(self) -> bool:
        """One statement or a few, as against a whole article."""
        return len(self.words) <= _BRIEF

    @cached_property
    def sentences(self) -> list[range]:
        gaps = enumerate(pairwise(self.spans), 1)
        marked = (at for at, (one, two) in gaps if self.text[one[1] : two[0]] != " ")
        inner = list(filter(self._starts_sentence, marked))
        return [range(*ends) for ends in pairwise([0, *inner, len(self.words)])]

    @cached_property
    def breaks(self) -> frozenset[int]:
        """Where sentences begin and end."""
        return frozenset((0, *(sentence.stop for sentence in self.sentences)))

    @cached_property
    def core(self) -> range:
        """The words without the forwarding noise at either end."""
        start, stop = 0, len(self.words)
        for clause in self.clauses(range(1, stop + 1), start):
            if not self._forwards(clause):
                break
            start = clause.stop
        for clause in self.clauses(range(stop - 1, start - 1, -1), stop):
            if not self._forwards(clause):
                break
            stop = clause.start
        for noise in RELAYING.spans(self.words):
            start = noise.stop if noise.start == start else start
            stop = noise.start if noise.stop == stop else stop
        return range(start, stop) if start < stop else range(len(self.words))

    @cached_property
    def lead(self) -> range:
        """About as much of the core as is embedded, in whole sentences where it has them."""
        most = self.core[:_LEAD]
        ends = [at for at in most[_LEAD // 2 :] if at in self.breaks]
        return range(most.start, ends[-1]) if ends and most != self.core else most

    @cached_property
    def wording(self) -> Wording:
        """Of the title, lead and tags."""
        title = self.heading.words if self.heading else ()
        return Wording.of(title + self.at(self.lead) + self.tags[:_LEAD])

    @cached_property
    def terms(self) -> frozenset[str]:
        return terms(self.words)

    @cached_property
    def side_terms(self) -> frozenset[str]:
        """Those of the title and tags."""
        return terms(self.tags) | (self.heading.terms if self.heading else frozenset())

    @cached_property
    def pairs(self) -> frozenset[tuple[str, str]]:
        return frozenset(pairwise(self.words))

    @cached_property
    def names(self) -> frozenset[str]:
        """Stems of the words that have a capital where a sentence does not call for one."""
        inside = (at for sentence in self.sentences for at in sentence[1:])
        return terms([self.words[at] for at in inside if self.is_capitalised(at)])

    def _starts_sentence(self, at: int) -> bool:
        gap, last = self.gap(at), self.words[at - 1]
        if gap == " " or not gap:
            return False
        if gap == ". " and (last in _SHORT_FORMS or (len(last) == 1 and last.isalpha())):
            return False
        # A line may be broken in the middle of a sentence.
        return bool(_FULL_STOP.search(gap)) or (
            "\n" in gap and not self.text[self.spans[at][0]].islower()
        )

    def clauses(self, boundaries: range, edge: int) -> Iterator[range]:
        for at in boundaries:
            if at == boundaries[-1] or self.pauses(at):
                yield range(min(edge, at), max(edge, at))
                edge = at

    def _forwards(self, clause: range) -> bool:
        return FORWARDING.occur(self.at(clause)) and not substance(self.at(clause))


def _document(title: str | None, text: str) -> Document:
    if title:
        return replace(Document.of(None, text), heading=_document(None, title))
    text = without_headers(text)
    text = undisguised(_LINK.sub(blank, text) if "/" in text or "www." in text.lower() else text)
    tags = [split_tag(tag) for tag in _TAG.findall(text)]
    if signature := _SIGNATURE.search(text, max(0, len(text) - _SIGNATURE_ROOM)):
        tags.append(signature[0])
        text = text[: signature.start()]
    spelt = [(word, at.span()) for at in WORD.finditer(text) for word in spelled(at[0])]
    found = list(with_plain_amounts(text, spelt))
    document = Document(
        text,
        tuple(word for word, _ in found),
        tuple(span for _, span in found),
        tuple(word for written in WORD.findall(" ".join(tags)) for word in spelled(written)),
    )
    return _without_remarks(document)


def _without_remarks(document: Document) -> Document:
    """Without what senders say about a message before or after it, such as "Is this true?"."""
    clauses = list(document.clauses(range(1, min(len(document.words), _BRIEF) + 1), 0))
    start = max((c.stop for c in _remarks(document, clauses)), default=0)
    last = len(document.words)
    clauses = list(document.clauses(range(last - 1, max(start, last - _BRIEF) - 1, -1), last))
    stop = min((c.start for c in _remarks(document, clauses)), default=last)
    if stop - start in (0, last) or not substance(document.words[start:stop]):
        return document
    begins = document.spans[start][0] if start else 0
    ends = document.spans[stop][0] if stop < last else None
    return replace(
        document,
        text=" " * begins + document.text[begins:ends],
        words=document.words[start:stop],
        spans=document.spans[start:stop],
    )


def _remarks(document: Document, clauses: Sequence[range]) -> Iterator[range]:
    """The remarks among the clauses, up to the first clause that says something."""
    for clause in clauses:
        words = document.at(clause)
        hiding = {words[at] for span in HIDING.spans(words) for at in span}
        said = set(substance(words))
        opens = any(span.start == 0 for span in ASKING_OPENERS.spans(words))
        asks = (document.asks(clause) or opens) and said and said <= ASKING
        if asks or (hiding and said <= HIDERS | hiding):
            yield clause
        elif said and not (words[0] in _GREETINGS and len(words) <= _GREETING_WORDS):
            return


_claim = lru_cache(maxsize=256)(_document)
# An import has two batches under way, and a text is remembered with and without its title.
_article = lru_cache(maxsize=160)(_document)
_long_article = lru_cache(maxsize=4)(_document)


def split_tag(tag: str) -> str:
    """The words that are run together in a hashtag or a handle."""
    return _HUMP.sub(" ", tag)


def terms(words: Sequence[str]) -> frozenset[str]:
    """Stems of the words that tell a subject."""
    return frozenset(map(stem, set(words) - GRAMMAR))


def unforwarded(words: Sequence[str]) -> list[str]:
    noise = {at for span in FORWARDING.spans(words) for at in span}
    return [word for at, word in enumerate(words) if at not in noise]


def without_authorities(words: Sequence[str]) -> list[str]:
    """Without "doctors say" and the like, which hoaxes use to assert and not to report."""
    cited = list(AUTHORITIES.spans(words))
    near = {at for span in cited for at in range(span.start - 4, span.stop + 2)}
    left_out = {at for span in (*cited, *SPEECH.spans(words)) for at in span} & near
    return [word for at, word in enumerate(words) if at not in left_out]


def substance(words: Sequence[str]) -> list[str]:
    """What is left without forwarding noise and grammar."""
    return [word for word in unforwarded(words) if word not in GRAMMAR]
