"""How the labels and numbers of a list of sources become ratings from 0 to 1."""

import re
from collections.abc import Iterable

from core.errors import invalid
from core.text import normalised
from ingest.text.error_values import listed, quoted

_NUMBER = re.compile(r"'?([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d{1,3})?) ?(%?)")
_LONGEST_NUMBER = 40
_RELIABILITY = {1.0: 0.85, 0.0: 0.5, -1.0: 0.15, -2.0: 0.1}
SATIRE = frozenset({"satire", "satirical"})
_TAGS = {
    **dict.fromkeys(("fake", "fake news"), 0.05),
    **dict.fromkeys(("conspiracy", "junksci", "hate"), 0.15),
    # The second spelling is in the published list.
    **dict.fromkeys(("unreliable", "unrealiable", "rumor"), 0.25),
    "clickbait": 0.35,
    "reliable": 0.85,
}
# A point of view, an owner or a genre says nothing of whether a site's reports are true.
_KINDS = SATIRE | {"bias", "political", "state", "blog"}
_REPORTING = {"veryhigh": 0.9, "high": 0.85, "mostlyfactual": 0.7, "mostly": 0.7, "mixed": 0.45}
_REPORTING |= {"low": 0.15, "verylow": 0.05}


def number(cell: str) -> float | None:
    """With a decimal point or comma, or as a percentage that has its sign."""
    found = _NUMBER.fullmatch(normalised(cell[:_LONGEST_NUMBER]).replace("−", "-"))
    if not found or len(cell) > _LONGEST_NUMBER:
        return None
    return float(found[1].replace(",", ".")) / (100 if found[2] else 1)


def from_number(cell: str) -> float:
    value = number(cell)
    if value is None or not 0 <= value <= 1:
        raise invalid(f"The rating {quoted(cell)} is not a number from 0 to 1. Write it like 0.8.")
    return value


def from_reliability(cell: str) -> float:
    label = number(cell)
    if label is None or label not in _RELIABILITY:
        raise invalid(f"The reliability label {quoted(cell)} is unknown. Write 1, 0, -1 or -2.")
    return _RELIABILITY[label]


def from_reporting(cell: str) -> float:
    level = "".join(filter(str.isalpha, normalised(cell[:_LONGEST_NUMBER])))
    if level not in _REPORTING:
        raise invalid(f"The factual reporting {quoted(cell)} is unknown. Write high, mixed or low.")
    return _REPORTING[level]


def from_tags(tags: Iterable[str]) -> float | None:
    """The worst tag decides."""
    values = []
    for tag in tags:
        if tag in _TAGS:
            values.append(_TAGS[tag])
        elif tag not in _KINDS:
            known = listed(("fake", "unreliable", "clickbait", "bias", "satire", "reliable"))
            raise invalid(f"The type {quoted(tag)} is unknown. Write one such as {known}.")
    return min(values, default=None)
