"""Turns a fact-checker's rating, such as "Mostly false", into a label.

Only whole phrases count. A word inside a sentence does not: "false" is in "not false" and in
"a false sense of safety", and a wrong label decides a verdict where a missing one does no harm.
"""

import unicodedata

import regex

from core.text import normalised
from core.verdicts import Label
from ingest.evidence import fact_check_rating_words

_READ = 500
_WORD = regex.compile(r"[\p{L}\p{M}\p{N}?؟]+")
_CLAUSE_END = regex.compile(r"[:.!;。।|—–]| - ")


def _key(phrase: str) -> str:
    letters = unicodedata.normalize("NFD", normalised(phrase).replace("\u0640", ""))
    return " ".join(_WORD.findall("".join(c for c in letters if not unicodedata.combining(c))))


def _keys(phrases: str) -> list[str]:
    return [_key(phrase) for phrase in phrases.split(",")]


_MEANINGS = {
    key: label
    for label, languages in (
        (Label.FAKE, fact_check_rating_words.FALSE),
        (Label.REAL, fact_check_rating_words.TRUE),
        (Label.UNCERTAIN, fact_check_rating_words.MIXED),
    )
    for phrases in languages.values()
    for key in _keys(phrases)
}
_OPENERS = ["", *(f"{opener} " for opener in _keys(fact_check_rating_words.OPENERS))]
_HEADINGS = _keys(fact_check_rating_words.HEADINGS)
_DENIALS = _keys(fact_check_rating_words.DENIALS)
_CONTRASTS = _keys(fact_check_rating_words.CONTRASTS)


def understand(rating: str | None) -> Label | None:
    """REAL, FAKE, UNCERTAIN for a mixed or unproven claim, or None when unsure."""
    text = normalised((rating or "").strip()[:_READ])
    clauses = [key for key in map(_key, _CLAUSE_END.split(text)) if key and key not in _HEADINGS]
    if not clauses:
        return None
    first, *rest = clauses
    return _explained(_meaning(first), rest) if rest else _meaning(first)


def _meaning(key: str) -> Label | None:
    return next(filter(None, (_MEANINGS.get(key.removeprefix(each)) for each in _OPENERS)), None)


def _explained(label: Label | None, rest: list[str]) -> Label | None:
    """Read a rating that is followed by an explanation, as in "False: the photo is from 2009"."""
    if label is None or rest[0] in _DENIALS:
        return None
    others = set(map(_meaning, rest))
    if others - {label, None} or rest[0].split()[0] in _CONTRASTS:
        return Label.UNCERTAIN
    # "Fakta: ..." and "Correct: ..." just as often introduce the correction of a false claim.
    return None if label is Label.REAL and None in others else label
