"""What is stored and asked for, so that the indexes bring up the right candidates."""

from bisect import bisect
from collections import Counter
from zlib import crc32

from core.evidence import FactCheck
from ml.matching.cues import GRAMMAR
from ml.matching.document import Document
from ml.matching.passages import stretches

# Any shared run of _RUN + _WINDOW - 1 words holds a whole window, and so its least hash.
_RUN = 5
_WINDOW = 3
_SHORT = 8
_MOST_TERMS = 32
_OPENING = 1_500


def shingles(text: str) -> list[str]:
    """Winnowed hashes of runs of words (Schleimer, Wilkerson and Aiken, 2003)."""
    document = Document.of(None, text)
    words = document.at(document.core)
    runs = [_hash(words[at : at + _RUN]) for at in range(len(words) - _RUN + 1)]
    kept = [min(runs[at : at + _WINDOW]) for at in range(len(runs) - _WINDOW + 1)]
    if 0 < len(words) < _SHORT:
        kept.append(_hash(words))
    # No stemmer changes a word that ends in a digit.
    return [f"h{value:x}0" for value in dict.fromkeys(kept)]


def search_terms(title: str | None, text: str) -> list[str]:
    """The telling words of the title and lead, the most repeated first."""
    body = Document.of(title, text)
    parts = [each for each in (body.heading, body) if each]
    lead = [(each, at) for each in parts for at in range(bisect(each.spans, (_OPENING,)))]
    said = [*(each.words[at] for each, at in lead), *(tag for each in parts for tag in each.tags)]
    counts = Counter(word for word in said if word not in GRAMMAR)
    # The index has the words of other scripts as they were written, with their accents and marks.
    written = (each.written(at).lower() for each, at in lead)
    counts.update(
        word for word in written if word.isalpha() and not word.isascii() and word not in counts
    )
    return [word for word, _ in counts.most_common(_MOST_TERMS)]


def passage_terms(title: str | None, text: str, only_lead: bool = False) -> list[list[str]]:
    """The telling words of a long text's title, and of each of its sentences."""
    document = Document.of(title, text)
    if document.is_brief:
        return []
    parts = [
        part for part in stretches(document) if not only_lead or part.start < document.lead.stop
    ]
    found = [document.heading.words if document.heading else (), *map(document.at, parts)]
    telling = ([word for word in dict.fromkeys(words) if word not in GRAMMAR] for words in found)
    return [words[:_MOST_TERMS] for words in telling if words]


def claim_text(check: FactCheck) -> str:
    return f"{check.title or ''} {check.claim}".strip()


def _hash(words: tuple[str, ...]) -> int:
    return crc32(" ".join(words).encode())
