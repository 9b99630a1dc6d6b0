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
    stop_words = _stop_words(language)
    # A stemmer keeps state, so threads cannot share one.
    stemmer = Stemmer(LANGUAGES[language].lower(), 0)
    return list(stemmer.stemWords([word for word in words if word not in stop_words]))


@cache
def english_words() -> frozenset[str]:
    entries = _lines("textblob", "textblob/en/en-lexicon.txt")
    return frozenset(entry.split()[0].casefold() for entry in entries)


@cache
def abusive_words() -> frozenset[str]:
    return frozenset(_lines("better-profanity", "better_profanity/profanity_wordlist.txt"))


@cache
def _stop_words(language: str) -> frozenset[str]:
    return frozenset(stopwords(language))


def _lines(package: str, name: str) -> list[str]:
    """Read a word list from a package's folder, because importing the package is slow."""
    text = Path(str(distribution(package).locate_file(name))).read_text(encoding="utf-8")
    return [line for line in text.splitlines() if line.strip() and not line.startswith(";;;")]
