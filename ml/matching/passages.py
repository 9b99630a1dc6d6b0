"""Cutting a text into stretches that are short enough to make one claim."""

from ml.matching.document import Document

_MOST = 400
_FEWEST_WORDS = 8
_MOST_WORDS = 60


def stretches(document: Document) -> list[range]:
    """Sentences, with short ones joined. Where there would be too many, they are made longer."""
    fewest = max(_FEWEST_WORDS, min(len(document.words) // _MOST, _MOST_WORDS))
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
