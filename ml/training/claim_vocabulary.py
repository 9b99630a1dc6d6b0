"""Counting how rare words are, and how often each has a capital or is a verb."""

from collections import Counter
from collections.abc import Iterable
from itertools import pairwise
from math import log

from ml.matching.document import Document
from ml.matching.spelling import stem
from ml.matching.vocabulary import Vocabulary

_FEWEST_SENTENCES = 2
_BEFORE_A_VERB = frozenset(("will", "would", "can", "could", "not", "he", "she", "they", "who"))


def count_vocabulary(texts: Iterable[str]) -> Vocabulary:
    """Each sentence counts as a document, since a claim is about that long."""
    sentences, held, inside, capitalised = 0, Counter[str](), Counter[str](), Counter[str]()
    uses, as_verb = Counter[str](), Counter[str]()
    for text in texts:
        document = Document.of(None, text)
        for before, word in pairwise(document.words):
            uses[stem(word)] += 1
            as_verb[stem(word)] += before in _BEFORE_A_VERB or word.endswith(("ed", "ing"))
        for sentence in document.sentences:
            sentences += 1
            held.update(set(map(stem, document.at(sentence))))
            capitals = [document.written(at)[0].isupper() for at in sentence[1:]]
            # A sentence in title case says nothing about names.
            if sum(capitals) < 0.7 * len(capitals):
                for word, capital in zip(document.at(sentence[1:]), capitals, strict=True):
                    inside[stem(word)] += 1
                    capitalised[stem(word)] += capital
    kept = sorted(term for term, count in held.items() if count >= _FEWEST_SENTENCES)
    return Vocabulary(
        {term: round(log(sentences / held[term]) / log(sentences), 3) for term in kept},
        {term: round(capitalised[term] / inside[term], 2) for term in kept if inside[term]},
        {term: round(as_verb[term] / (uses[term] + 1), 2) for term in kept if as_verb[term]},
    )
