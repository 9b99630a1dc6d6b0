"""Whether a text repeats a claim, and the keys by which candidates are found."""

from ml.matching.compare import compare
from ml.matching.document import Document
from ml.matching.keys import claim_text, search_terms, shingles
from ml.matching.passages import likeliest_passages, passages
from ml.matching.similarity import among_rivals

__all__ = [
    "Document",
    "among_rivals",
    "claim_text",
    "compare",
    "likeliest_passages",
    "passages",
    "search_terms",
    "shingles",
]
