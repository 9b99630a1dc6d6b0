"""One spelling for an amount: "$5k" and "five thousand dollars" are both "5000 dollars"."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import lru_cache
from itertools import pairwise

import regex
from text_to_num import text2num

Placed = tuple[str, tuple[int, int]]
"""A word, and where it stands in the text."""

CURRENCIES = {"$": "dollars", "usd": "dollars", "€": "euros", "eur": "euros", "£": "pounds"}
CURRENCIES |= {"gbp": "pounds", "₹": "rupees", "rs": "rupees", "inr": "rupees", "rp": "rupiah"}
_SCALES = {"hundred": 10**2, "thousand": 10**3, "million": 10**6, "billion": 10**9}
_SCALES |= {"trillion": 10**12, "k": 10**3, "bn": 10**9}
_SCALES_OF_MONEY = _SCALES | {"m": 10**6, "b": 10**9}
_LANGUAGES = ("en", "es", "pt", "fr", "de")
_JOINING = frozenset(("and", "y", "e", "et"))
_DIGITS = regex.compile(r"[0-9]{1,15}(?:\.[0-9]{1,6})?")
_IN_THOUSANDS = regex.compile(r"[1-9][0-9]{0,2}(?:(?:\.[0-9]{3}){2,4}|\.000)")
_LONGEST = 10


def with_plain_amounts(text: str, words: Sequence[Placed]) -> Iterator[Placed]:
    at = 0
    while at < len(words):
        unit = CURRENCIES.get(words[at][0])
        start, (begins, ends) = at + bool(unit), words[at][1]
        may_count = unit or _may_begin_a_number(text[begins:ends])
        found = _number(text, words[start : start + _LONGEST], bool(unit)) if may_count else None
        if found is None:
            yield words[at]
            at += 1
            continue
        value, end = found[0], start + found[1]
        following = words[end][0] if end < len(words) else ""
        # In "5 $10 notes" the sign belongs to the next number.
        is_taken = end + 1 < len(words) and words[end + 1][0][0].isdigit()
        if (following in CURRENCIES and not is_taken) or following == unit:
            unit, end = CURRENCIES.get(following, unit), end + 1
        place = words[at][1][0], words[end - 1][1][1]
        yield from ((word, place) for word in (*value, unit) if word)
        at = end


def _number(text: str, words: Sequence[Placed], is_money: bool) -> tuple[list[str], int] | None:
    """The number that the words begin with, and how many of them it takes."""
    if not words:
        return None
    first = text[slice(*words[0][1])].lower()
    if not first[0].isdigit():
        return _in_words(text, words) if _may_begin_a_number(first) else None
    digits = words[0][0].replace(".", "") if _IN_THOUSANDS.fullmatch(first) else words[0][0]
    if not _DIGITS.fullmatch(digits):
        return None
    scales, after = _SCALES_OF_MONEY if is_money else _SCALES, "".join(w for w, _ in words[1:2])
    if after in scales:
        return _spelled(Decimal(digits) * scales[after]), 2
    return (
        _spelled(Decimal(digits)) if digits.endswith("000") and len(digits) > 6 else [digits]
    ), 1


def _in_words(text: str, words: Sequence[Placed]) -> tuple[list[str], int] | None:
    written = [text[slice(*words[0][1])].lower()]
    for (_, (_, before)), (_, (start, end)) in pairwise(words):
        word = text[start:end].lower()
        if text[before:start] not in (" ", "-") or not (_languages(word) or word in _JOINING):
            break
        written.append(word)
    if written[0] == "a":
        if "".join(written[1:2]) not in _SCALES:
            return None
        written[0] = "one"
    for count in range(len(written), 0, -1):
        # One word alone may be another language's ordinary word, as "once" is Spanish for 11.
        for language in _languages(written[0]) if written[count - 1] not in _JOINING else ():
            value = _value(" ".join(written[:count]), language)
            if value is not None and (count > 1 or language == "en"):
                return _spelled(Decimal(value)), count
    return None


@lru_cache(maxsize=50_000)
def _may_begin_a_number(written: str) -> bool:
    word = written.lower()
    return word[0].isdigit() or word == "a" or bool(_languages(word))


@lru_cache(maxsize=2_000)
def _languages(word: str) -> tuple[str, ...]:
    """Those in which the word is a number."""
    return tuple(each for each in _LANGUAGES if len(word) > 2 and _value(word, each) is not None)


def _value(phrase: str, language: str) -> int | None:
    try:
        return int(text2num(phrase, language))
    except (ValueError, OverflowError):
        return None


def _spelled(value: Decimal) -> list[str]:
    """Millions stay words, as people write them."""
    for name in ("trillion", "billion", "million"):
        if value >= _SCALES[name] and value % (_SCALES[name] // 1000) == 0:
            return [f"{(value / _SCALES[name]).normalize():f}", name]
    return [f"{value.normalize():f}"]
