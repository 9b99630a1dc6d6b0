"""One spelling for a word, whatever its case, accents, contraction or way of writing a number."""

import threading
import unicodedata
from functools import lru_cache

import regex
from opencc import OpenCC
from rapidfuzz.distance import OSA
from Stemmer import Stemmer

from core.text import normalised
from ml.lexicons import common_words

UNSPACED = r"[\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}\p{Tibetan}]"
_HIDDEN = r"\p{Default_Ignorable_Code_Point}"
_LETTERS = rf"[\p{{L}}--{UNSPACED}][[\p{{L}}\p{{M}}{_HIDDEN}]--{UNSPACED}]{{0,60}}"
WORD = regex.compile(
    rf"{_LETTERS}(?:['’]{_LETTERS})?|\p{{L}}\p{{M}}{{0,8}}"
    r"|(?:(?<!\S)[-−])?\p{N}{1,30}(?:[.,]\d{1,30}){0,8}|[%\p{Sc}]",
    regex.V1,
)
# Latin accents, the optional vowel marks of Hebrew and Arabic, and Arabic's stretching stroke.
_ACCENTS = regex.compile(r"[\u0300-\u036f\u0591-\u05bd\u05c1\u05c2\u064b-\u065f\u0670\u0640]")
# Letters and digits that Arabic, Persian and Urdu keyboards write differently.
_ARABIC = str.maketrans("ٱیىےکةۀہھ٠١٢٣٤٥٦٧٨٩۰۱۲۳۴۵۶۷۸۹", "ايييكهههه" + 2 * "0123456789")
_HAN = regex.compile(r"\p{Han}")
_SIMPLIFIED = OpenCC("t2s")
_THOUSANDS = regex.compile(r"(?<=\d),(?=\d{3}(?!\d))")
_NUMBERS = "zero one two three four five six seven eight nine ten eleven twelve"
_WHOLE = {name: (str(number),) for number, name in enumerate(_NUMBERS.split())} | {
    "won't": ("will", "not"),
    "wont": ("will", "not"),
    "can't": ("can", "not"),
    "cant": ("can", "not"),
    "cannot": ("can", "not"),
    "dont": ("do", "not"),
    "doesnt": ("does", "not"),
    "didnt": ("did", "not"),
    "isnt": ("is", "not"),
    "it's": ("it", "is"),
    "that's": ("that", "is"),
    "%": ("percent",),
}
_ENDINGS = {"s": (), "ll": ("will",), "re": ("are",), "ve": ("have",), "m": ("am",)}
# A stemmer keeps state, so threads take turns.
_STEMMER, _TURN = Stemmer("english", 0), threading.Lock()


@lru_cache(maxsize=50_000)
def spelled(written: str) -> tuple[str, ...]:
    """The words that one written word stands for: a contraction is two."""
    bare = _ACCENTS.sub("", unicodedata.normalize("NFD", normalised(written)))
    word = _THOUSANDS.sub("", unicodedata.normalize("NFC", bare)).replace("’", "'")
    if not word.isascii():
        word = _SIMPLIFIED.convert(word) if _HAN.match(word) else word.translate(_ARABIC)
    if word in _WHOLE:
        return _WHOLE[word]
    if word.endswith("n't"):
        return (word[:-3], "not")
    head, apostrophe, tail = word.partition("'")
    if apostrophe:
        return (head, *_ENDINGS.get(tail, (tail,)))
    return (word,) if word else ()


def is_misspelt(one: str, other: str) -> bool:
    """Whether one slip of the finger makes one of the other. Short words are often both real."""
    return one.isascii() and len(one) >= 6 and OSA.distance(one, other, score_cutoff=1) <= 1


def is_a_slip(written: str, meant: str) -> bool:
    """Whether `written` can only be a misspelling of `meant`, and is no other word or name."""
    if len(meant) < 4 or written[:1] != meant[:1] or not (written + meant).isalpha():
        return False
    if OSA.distance(written, meant, score_cutoff=1) != 1 or written in common_words():
        return False
    # With a name or a foreign word, another letter may well make another one.
    return meant in common_words() or (len(meant) >= 6 and set(written) == set(meant))


def spelled_out(text: str) -> tuple[str, ...]:
    return tuple(word for written in WORD.findall(text) for word in spelled(written))


@lru_cache(maxsize=50_000)
def stem(word: str) -> str:
    with _TURN:
        return str(_STEMMER.stemWord(word))
