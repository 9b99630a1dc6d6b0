"""The stretches of an article that are short enough for one claim to set their embedding."""

from bisect import bisect_left
from heapq import nlargest

from ml.matching.document import Document, terms

_MOST = 150
_FEWEST_WORDS = 8
_MOST_WORDS = 80
_SHARED_TERMS = 2


def passages(text: str) -> list[tuple[int, int]]:
    """Sentences, short ones joined, and longer stretches where there would be too many.

    Those of the lead are among them, since one claim is lost in the lead's embedding too.
    """
    document = Document.of(None, text)
    fewest = max(_FEWEST_WORDS, len(document.words) // _MOST)
    found = _stretches(document, min(fewest, _MOST_WORDS))
    return [document.place(part) for part in found[:_MOST]] if len(found) > 1 else []


def likeliest_passages(article: Document, claim: Document, most: int) -> list[tuple[int, int]]:
    """Those that share the most words with the claim, best first."""
    found = _stretches(article, _FEWEST_WORDS)
    shared = {part: len(terms(article.at(part)) & claim.terms) for part in found}
    likely = [part for part in found if shared[part] >= _SHARED_TERMS and len(found) > 1]
    return [article.place(part) for part in nlargest(most, likely, key=shared.__getitem__)]


def words_in(document: Document, passage: tuple[int, int]) -> range:
    start, stop = (bisect_left(document.spans, (place, 0)) for place in passage)
    return range(start, stop)


def _stretches(document: Document, fewest: int) -> list[range]:
    found, start = [], 0
    for sentence in document.sentences:
        while sentence.stop - start > _MOST_WORDS + fewest:
            found.append(range(start, start + _MOST_WORDS))
            start += _MOST_WORDS
        if sentence.stop - start >= fewest:
            found.append(range(start, sentence.stop))
            start = sentence.stop
    if found and start < len(document.words):
        found[-1] = range(found[-1].start, len(document.words))
    return found
