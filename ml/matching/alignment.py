"""Finding a claim's words in an article, and what was changed in them."""

from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from rapidfuzz.distance import Levenshtein

from ml.matching.cues import SYNONYMS
from ml.matching.document import Document

_LEAST_PAIRS = 0.4
_LEAST_KEPT = 0.7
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
    return _around(same, core, kept) if kept >= _LEAST_KEPT else None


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
    return _tightened(best[2], [at for at, _ in hits], len(claim.core), len(article.words))


def _tightened(found: range, hits: list[int], length: int, limit: int) -> range:
    """Without lone pairs at the ends, and with room for a changed first or last word."""
    inside = [at for at in hits if at in found[:-1]]
    if not inside:
        return found
    runs = [at for at, following in pairwise(inside) if following - at <= 3] or inside
    start, stop = runs[0], min(runs[-1] + 5, found.stop)
    room = min(3, max(0, length - (stop - start)))
    return range(max(0, start - room), min(limit, stop + room))


def _numbered(*texts: tuple[str, ...]) -> list[list[int]]:
    numbers: dict[str, int] = {}
    return [
        [numbers.setdefault(SYNONYMS.get(word, word), len(numbers)) for word in words]
        for words in texts
    ]


def _around(same: list[Edit], core: range, kept: float) -> Alignment:
    found = range(same[0].put.start, same[-1].put.stop)
    edits = [
        Edit(range(found.start, found.start), range(core.start, same[0].taken.start)),
        *(
            Edit(range(one.put.stop, other.put.start), range(one.taken.stop, other.taken.start))
            for one, other in pairwise(same)
        ),
        Edit(range(found.stop, found.stop), range(same[-1].taken.stop, core.stop)),
    ]
    return Alignment(found, [edit for edit in edits if edit.put or edit.taken], kept)
