"""Letters that stand in for others, as people write them to get a message past a filter."""

from functools import cache, lru_cache
from itertools import product

import regex
from confusable_homoglyphs.confusables import confusables_data

from ml.lexicons import common_words

_FOREIGN = r"[\p{Cyrillic}\p{Greek}\p{Armenian}]"
_ANY_FOREIGN, _ANY_LATIN = regex.compile(_FOREIGN), regex.compile(r"\p{Latin}")
_LETTERS = regex.compile(r"\p{L}{1,60}")
_FOR_DIGITS = {"0": "o", "1": "il", "3": "e", "4": "a", "5": "s", "7": "t", "@": "a", "$": "s"}
_WITH_DIGITS = regex.compile(
    r"(?<![\w@$/.#-])(?=[a-z]{0,20}[013457@$])[a-z013457@$]{3,20}(?![\w@$]|\.\w)", regex.IGNORECASE
)
_DIGIT_INSIDE = regex.compile(r"[a-z][013457@$]{1,2}[a-z]", regex.IGNORECASE)
_A_MEASURE = regex.compile(r"\$?\d+(?:st|nd|rd|th|[ap]m|[kmc]?[gml]|k|bn|s)?|[A-Z\d]{0,4}")
_MOST_DIGITS, _SHORTEST_NAME = 6, 6


def undisguised(text: str) -> str:
    """The text in the letters that a reader takes it to have. Its length stays the same."""
    return _without_digits(_in_one_alphabet(text))


def _in_one_alphabet(text: str) -> str:
    """Only letters without a twin show which alphabet a text is in."""
    if not (_ANY_FOREIGN.search(text) and _ANY_LATIN.search(text)):
        return text
    as_latin, as_cyrillic = _twins("Latin"), _twins("Cyrillic")
    latin = len(_ANY_LATIN.findall(text.translate(as_cyrillic)))
    is_latin = latin >= len(_ANY_FOREIGN.findall(text.translate(as_latin)))
    table, other = (as_latin, _ANY_FOREIGN) if is_latin else (as_cyrillic, _ANY_LATIN)

    def folded(word: regex.Match[str]) -> str:
        plain = word[0].translate(table)
        return word[0] if other.search(plain) else plain

    return _LETTERS.sub(folded, text)


@cache
def _twins(alphabet: str) -> dict[int, str]:
    """From Unicode's list of confusable letters."""
    pairs = [
        (foreign, "I" if twin["c"] == "l" and foreign.isupper() else twin["c"])
        for foreign in sorted(filter(_ANY_FOREIGN.fullmatch, confusables_data))
        for twin in confusables_data[foreign]
        if regex.fullmatch("[A-Za-z]", twin["c"])
    ]
    if alphabet == "Latin":
        return {ord(foreign): latin for foreign, latin in pairs}
    return {ord(latin): each for each, latin in pairs if regex.match("[А-яІі]", each)}


def _without_digits(text: str) -> str:
    """A digit at a word's edge is usually a digit, unless the text has "b1cycl3s" too."""
    found = set(_WITH_DIGITS.findall(text))
    if not any(_DIGIT_INSIDE.search(word) and _read(word) != word for word in found):
        return text
    return _WITH_DIGITS.sub(lambda word: _read(word[0]), text)


@lru_cache(maxsize=4_096)
def _read(written: str) -> str:
    digits = sum(each in _FOR_DIGITS for each in written)
    if digits > _MOST_DIGITS or _A_MEASURE.fullmatch(written):
        return written
    readings = ["".join(each) for each in product(*(_FOR_DIGITS.get(c, c) for c in written))]
    is_name = len(written) >= _SHORTEST_NAME and 2 * digits < len(written)
    fallback = readings[0] if is_name and _DIGIT_INSIDE.search(written) else written
    return next((each for each in readings if each.lower() in common_words()), fallback)
