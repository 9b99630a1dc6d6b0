"""Users' text: making it storable, and deciding when two texts are the same."""

import hashlib
import re
import unicodedata

import regex

from core.errors import ErrorCode, Refusal
from core.headers import without_headers

MAX_TEXT = 200_000
MAX_TITLE = 1_000
MAX_NAME = 500
MAX_URL = 4_000
MAX_COMMENT = 2_000
MAX_PICTURE = 8_000_000

_INVISIBLE = regex.compile(r"[[\p{Default_Ignorable_Code_Point}\p{Cc}\p{Cs}]--\s]+", regex.V1)
_SHOWN = regex.compile(r"[^\p{Default_Ignorable_Code_Point}\p{Cc}\p{Cs}\s]")
# Unicode normalisation sorts each run of combining marks, in quadratic time.
_PILED_MARKS = regex.compile(r"([\p{M}\uff9e\uff9f]{30})[\p{M}\uff9e\uff9f]+")
# Three words or more that do not end as a sentence or a greeting does, and then a new start.
_HEADING = regex.compile(
    r"\s{0,9}((?=\S+\h\S+\h\S)(?![^\n]*://)[^\r\n]{12,160}(?<![\s.,:;。]))\h{0,9}\r?\n(?=\s*+\P{Ll})"
)
# Most texts have only Latin letters and common punctuation, which need none of the slower steps.
_UNUSUAL = re.compile(r"[^\t\n\r -~\xa0-\xac\xae-\u02ff\u2010-\u2027\u20ac]")


def storable(text: str) -> str:
    """The text without NULs and lone surrogates, which UTF-8 or its readers cannot carry."""
    return text.encode(errors="ignore").decode().replace("\0", "")


def visible(text: str) -> str:
    """The text without control and invisible characters, accents joined to their letters."""
    if not _UNUSUAL.search(text):
        return text
    return unicodedata.normalize("NFC", _PILED_MARKS.sub(r"\1", _INVISIBLE.sub("", text)))


def normalised(text: str) -> str:
    """The text without differences of Unicode form, case, white space and invisible characters."""
    folded = unicodedata.normalize("NFKC", visible(text)).casefold()
    return " ".join(unicodedata.normalize("NFKC", folded).split())


def fingerprint(text: str) -> str:
    return hashlib.sha256(normalised(text).encode()).hexdigest()[:32]


def accepted(text: str | None, field: str, limit: int) -> str | None:
    """Clean a field for storing. Returns None if it is blank, and refuses it if too long."""
    if text is None:
        return None
    if len(text) > limit:
        raise Refusal(
            ErrorCode.TOO_LARGE,
            f"The {field} has {len(text):,} characters and the limit is {limit:,}. Shorten it.",
            field,
        )
    return storable(text) if _SHOWN.search(text) else None


def words(text: str) -> list[str]:
    return regex.findall(r"\w+", normalised(text))


def heading(text: str) -> str | None:
    """The first line, if it reads as a headline over a longer text."""
    found = _HEADING.match(text)
    if found is None or without_headers(found[0]) != found[0]:
        return None
    return found[1] if len(text) > 3 * len(found[1]) else None


def shortened(text: str, most: int) -> str:
    """On one line, in at most so many characters. It ends between words if it can."""
    line = " ".join(text.split())
    if len(line) <= most:
        return line
    whole_words = line[:most].rpartition(" ")[0]
    return f"{(whole_words if len(whole_words) > most / 2 else line[: most - 1]).rstrip(',.;:')}…"
