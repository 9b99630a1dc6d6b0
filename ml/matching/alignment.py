"""Finding a claim's words in an article, and what was changed in them."""

from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from rapidfuzz.distance import Levenshtein

from ml.matching.cues import SYNONYMS
from ml.matching.document import Document

_LEAST_PAIRS = 0.4
_LEAST_KEPT = 0.7
_ROOM = 3
# Alignment takes time in proportion to length times edits.
_MOST_EDITS = 2_000


@dataclass(frozen=True, slots=True)
class Edit:
    """The article has the words at `put` where the claim has those at `taken`."""

    put: range
    taken: range


@dataclass(frozen=True, slots=True)
class Alignment:
    found: range
    """The article's words, from the first to the last that it has of the claim."""
    edits: list[Edit]
    kept: float
    """The share of the claim's words that are there."""


def align(article: Document, claim: Document) -> Alignment | None:
    """None unless the article has most of the claim's words in their order."""
    core = claim.core
    wanted = claim.at(core)
    if not wanted or len(article.words) < _LEAST_KEPT * len(wanted):
        return None
    pairs = set(pairwise(wanted))
    if len(pairs & article.pairs) < _LEAST_PAIRS * len(pairs):
        return None
    window = _densest(article, claim)
    ours, theirs = _numbered(article.at(window), wanted)
    edits = Levenshtein.distance(ours, theirs, score_cutoff=_MOST_EDITS)
    if edits > _MOST_EDITS:
        return None
    steps = Levenshtein.opcodes(ours, theirs, score_hint=edits)
    same = [
        Edit(window[step.src_start : step.src_end], core[step.dest_start : step.dest_end])
        for step in steps
        if step.tag == "equal"
    ]
    kept = sum(len(run.taken) for run in same) / len(wanted)
    return _around(article, same, core, kept) if kept >= _LEAST_KEPT else None


def _densest(article: Document, claim: Document) -> range:
    """From the first to the last shared pair of words, in the stretch that has the most."""
    wanted = Counter(pairwise(claim.at(claim.core)))
    hits = [(at, pair) for at, pair in enumerate(pairwise(article.words)) if pair in wanted]
    width = len(claim.core) * 3 // 2 + 40
    held: Counter[tuple[str, str]] = Counter()
    best, score, first = (0, 0, article.core), 0, 0
    for at, pair in hits:
        held[pair] += 1
        score += held[pair] <= wanted[pair]
        while at - hits[first][0] > width or held[hits[first][1]] > wanted[hits[first][1]]:
            score -= held[hits[first][1]] <= wanted[hits[first][1]]
            held[hits[first][1]] -= 1
            first += 1
        # A stray pair far from the others must cost more than it brings.
        start = hits[first][0]
        best = max(best, (score, start - at, range(start, at + 2)), key=lambda each: each[:2])
    inside = [at for at, _ in hits if at in best[2][:-1]]
    return _trimmed(article, claim.at(claim.core), inside) if inside else article.core


def _trimmed(article: Document, wanted: tuple[str, ...], hits: list[int]) -> range:
    """Without lone pairs at the ends, and with room there if the claim's own end is missing."""
    near = [pair for pair in pairwise(hits) if pair[1] - pair[0] <= _ROOM] or [(hits[0], hits[-1])]
    start, stop = near[0][0], near[-1][1] + 2
    if article.words[start : start + 2] != wanted[:2]:
        start = max(0, start - 2 * _ROOM)
    if article.words[stop - 2 : stop] != wanted[-2:]:
        stop = min(len(article.words), stop + 2 * _ROOM)
    return range(start, stop)


def _numbered(*texts: tuple[str, ...]) -> list[list[int]]:
    numbers: dict[str, int] = {}
    return [
        [numbers.setdefault(SYNONYMS.get(word, word), len(numbers)) for word in words]
        for words in texts
    ]


def _around(article: Document, same: list[Edit], core: range, kept: float) -> Alignment:
    head, tail = range(core.start, same[0].taken.start), range(same[-1].taken.stop, core.stop)
    first, last = same[0].put.start, same[-1].put.stop
    # Where an end of the claim is missing, the words that run on there have taken its place.
    start, stop = first, last
    while first - start < len(head) and start > 0 and not article.pauses(start):
        start -= 1
    while stop - last < len(tail) and stop < len(article.words) and not article.pauses(stop):
        stop += 1
    between = (
        Edit(range(one.put.stop, other.put.start), range(one.taken.stop, other.taken.start))
        for one, other in pairwise(same)
    )
    edits = [Edit(range(start, first), head), *between, Edit(range(last, stop), tail)]
    return Alignment(range(start, stop), [edit for edit in edits if edit.put or edit.taken], kept)
