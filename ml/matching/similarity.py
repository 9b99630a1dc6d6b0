"""One score from meaning and shared words."""

from ml.matching.document import Document


def similarity(ours: frozenset[str], claim: Document, cosine: float) -> float:
    theirs = claim.terms | claim.side_terms
    shared = len(ours & theirs) / max(1, len(ours) * len(theirs)) ** 0.5
    return max(0.0, min(1.0, 0.6 * cosine + 0.4 * shared))
