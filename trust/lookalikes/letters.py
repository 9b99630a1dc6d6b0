"""Reducing a name to the plain letters that it looks like, whatever its alphabet."""

import re
import unicodedata
from functools import lru_cache

from confusable_homoglyphs.confusables import confusables_data

_LATIN_LETTER = re.compile(r"LATIN (?:SMALL )?LETTER (?:[A-Z]+ ){0,2}([A-Z])(?: WITH .*)?")
_ALIKE = (("rn", "m"), ("vv", "w"), ("0", "o"), ("1", "l"), ("i", "l"))


def as_read(label: str) -> str:
    """Decode a punycode label, and replace each look-alike letter with the plain one."""
    if not label.startswith("xn--"):
        return label
    try:
        # Not the strict IDNA decoder: an imitation need not be a valid name.
        written = label.removeprefix("xn--").encode("ascii").decode("punycode")
    except UnicodeError:
        return label
    return "".join(map(_plain, unicodedata.normalize("NFKD", written)))


def outline(name: str) -> str:
    """Merge plain letters that look alike, so that easily confused names become equal."""
    for letters, alike in _ALIKE:
        name = name.replace(letters, alike)
    return name


@lru_cache(maxsize=4096)
def _plain(letter: str) -> str:
    if letter.isascii():
        return letter
    if unicodedata.category(letter) in ("Mn", "Cf"):
        return ""
    if latin := _LATIN_LETTER.fullmatch(unicodedata.name(letter, "")):
        return latin[1].lower()
    # Unicode pairs some small letters, such as Cyrillic ka, with Latin ones only as capitals.
    for form in (letter, letter.upper()):
        for twin in confusables_data.get(form, ()):
            if twin["c"].isascii() and twin["c"].isalnum():
                return str(twin["c"]).lower()
    return letter
