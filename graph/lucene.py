"""Users' words as a full-text query, in which nothing that they typed is syntax."""

from core.text import visible

MAX_TERMS = 32
_MAX_TERM = 100


def all_of(text: str) -> str | None:
    """A query for texts that have each of the first words, or None if there are none."""
    words = (word for word in visible(text).split() if any(map(str.isalnum, word)))
    terms = list(dict.fromkeys(word[:_MAX_TERM] for word in words))[:MAX_TERMS]
    return " AND ".join(map(_quoted, terms)) or None


def _quoted(term: str) -> str:
    # Within quotes only these two mean anything, and the index drops both from words.
    return '"' + term.replace("\\", " ").replace('"', " ") + '"'
