"""Whether a text repeats a claim, and the keys by which candidates are found."""

from ml.matching.document import Document
from ml.matching.keys import claim_text, search_terms, shingles
from ml.matching.kinds import compare
from ml.matching.passages import likeliest_passages, passages

__all__ = [
    "Document",
    "claim_text",
    "compare",
    "likeliest_passages",
    "passages",
    "search_terms",
    "shingles",
]
