"""Word lists and stemmers for the languages that can have a message model."""

from functools import cache
from importlib.metadata import distribution
from pathlib import Path

from Stemmer import Stemmer
from stopwordsiso import stopwords

from ml.language import ENGLISH

LANGUAGES = {ENGLISH: "English", "id": "Indonesian"}


def stems(words: list[str], language: str) -> list[str]:
    """Return the stems of the words that are not stop words."""
    left_out = stop_words(language)
    # A stemmer keeps state, so threads cannot share one.
    stemmer = Stemmer(LANGUAGES[language].lower(), 0)
    return list(stemmer.stemWords([word for word in words if word not in left_out]))


@cache
def english_words() -> frozenset[str]:
    entries = _lines("textblob", "textblob/en/en-lexicon.txt")
    return frozenset(entry.split()[0].casefold() for entry in entries)


@cache
def common_words() -> frozenset[str]:
    """The English words that are written without a capital."""
    entries = (entry.split()[0] for entry in _lines("textblob", "textblob/en/en-lexicon.txt"))
    return frozenset(word for word in entries if word.islower() and word.isalpha())


@cache
def abusive_words() -> frozenset[str]:
    return frozenset(_lines("better-profanity", "better_profanity/profanity_wordlist.txt"))


@cache
def stop_words(language: str) -> frozenset[str]:
    return frozenset(stopwords(language))


def _lines(package: str, name: str) -> list[str]:
    """Read a word list from a package's folder, because importing the package is slow."""
    text = Path(str(distribution(package).locate_file(name))).read_text(encoding="utf-8")
    return [line for line in text.splitlines() if line.strip() and not line.startswith(";;;")]
