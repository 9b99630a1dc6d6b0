"""Differences of wording that make two statements different claims."""

from collections.abc import Sequence

from ml.matching.cues import DEBUNKING, DOUBT, HEDGES, NEGATION, OPPOSITES, QUANTITIES
from ml.matching.document import Document, terms, unforwarded
from ml.matching.spelling import stem

Words = Sequence[str]


def numbers(words: Words) -> set[str]:
    return {word for word in words if word in QUANTITIES or not word.isalpha()}


def opposed(ours: Words, theirs: Words) -> bool:
    """Whether one negates, doubts or reverses the other."""
    ours, theirs = unforwarded(ours), unforwarded(theirs)
    if any(cues.occur(ours) != cues.occur(theirs) for cues in (NEGATION, DEBUNKING, DOUBT)):
        return True
    return has_opposite(ours, theirs)


def has_opposite(ours: Words, theirs: Words) -> bool:
    """Whether one has a word such as "ban" where the other has only its opposite."""
    one, other = set(map(stem, ours)), set(map(stem, theirs))
    one, other = one - other, other - one
    return any((one & up and other & down) or (one & down and other & up) for up, down in OPPOSITES)


def changes_the_claim(article: Document, put: range, claim: Document, taken: range) -> bool:
    """Whether an edit is to a negation, a number, a name, a hedge or a word with an opposite."""
    ours, theirs = article.at(put), claim.at(taken)
    return (
        opposed(ours, theirs)
        or numbers(ours) != numbers(theirs)
        or HEDGES.found(ours) != HEDGES.found(theirs)
        or bool((_names(article, put) - terms(theirs)) and theirs)
        or bool(_names(claim, taken) - terms(ours))
    )


def _names(document: Document, part: range) -> frozenset[str]:
    return terms([document.words[at] for at in part if document.is_capitalised(at)])
