"""Turns a fact-checker's rating, such as "Mostly false", into a label.

Only whole phrases count. A word inside a sentence does not: "false" is in "not false" and in
"a false sense of safety", and a wrong label decides a verdict where a missing one does no harm.
"""

import tomllib
import unicodedata
from functools import lru_cache
from importlib.resources import files

import regex

from core.text import normalised
from core.verdicts import Label

_LISTS = tomllib.loads(files(__package__).joinpath("rating_words.toml").read_text(encoding="utf-8"))
_READ = 500
_WORD = regex.compile(r"[\p{L}\p{M}\p{N}?؟]+")
_CLAUSE_END = regex.compile(r"[:.!;。।|—–]| - ")


def _key(phrase: str) -> str:
    letters = unicodedata.normalize(
        "NFD", normalised(phrase).replace("\u0640", "").replace("ı", "i")
    )
    return " ".join(_WORD.findall("".join(c for c in letters if not unicodedata.combining(c))))


def _keys(phrases: str) -> list[str]:
    return [_key(phrase) for phrase in phrases.split(",")]


_MEANINGS = {
    key: label
    for language in _LISTS["languages"].values()
    for name, label in (("false", Label.FAKE), ("true", Label.REAL), ("mixed", Label.UNCERTAIN))
    for key in _keys(language[name])
}
_OPENERS = ["", *(f"{opener} " for opener in _keys(_LISTS["openers"]))]
_SUBJECTS, _HEADINGS, _DENIALS, _CONTRASTS = (
    _keys(_LISTS[name]) for name in ("subjects", "headings", "denials", "contrasts")
)
_JOINT = regex.compile(rf"[/,&+]| (?:{'|'.join(_keys(_LISTS['conjunctions']))}) ")


def understand(rating: str | None) -> Label | None:
    """REAL, FAKE, UNCERTAIN for a mixed or unproven claim, or None when unsure."""
    return _understood((rating or "").strip()[:_READ])


@lru_cache(maxsize=1_024)
def _understood(rating: str) -> Label | None:
    clauses = [c for c in _CLAUSE_END.split(normalised(rating)) if _key(c) not in ("", *_HEADINGS)]
    if not clauses:
        return None
    first, *rest = clauses
    label = _meaning(_key(first)) or _of_several(first)
    return _explained(label, [*map(_key, rest)]) if rest else label


def _meaning(key: str) -> Label | None:
    found = next(filter(None, (_MEANINGS.get(key.removeprefix(each)) for each in _OPENERS)), None)
    rating, _, subject = key.rpartition(" ")
    if found is None and subject in _SUBJECTS:
        # A "real photo" may still come with a false story.
        return None if (label := _MEANINGS.get(rating)) is Label.REAL else label
    return found


def _of_several(clause: str) -> Label | None:
    """As in "False/Fabricated". Each part has to be understood."""
    labels = {_meaning(_key(part)) for part in _JOINT.split(clause)}
    if None in labels or {Label.REAL, Label.FAKE} <= labels:
        return None
    return labels.pop() if len(labels) == 1 else Label.UNCERTAIN


def _explained(label: Label | None, rest: list[str]) -> Label | None:
    """Read a rating that is followed by an explanation, as in "False: the photo is from 2009"."""
    if label is None or rest[0] in _DENIALS:
        return None
    others = set(map(_meaning, rest))
    if others - {label, None} or rest[0].split()[0] in _CONTRASTS:
        return Label.UNCERTAIN
    # "Fakta: ..." and "Correct: ..." just as often introduce the correction of a false claim.
    return None if label is Label.REAL and None in others else label
