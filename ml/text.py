"""Normalises and tokenises text for the models, in the same way in training and in use."""

import unicodedata
from dataclasses import dataclass
from typing import Self

import regex

from core.text import visible
from ml.giveaways import without_giveaways

TITLE_CHARACTERS = 400
BODY_CHARACTERS = 10_000

_UNSPACED = r"[\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}\p{Tibetan}]"
# In a script without spaces each letter counts as a word, so that its texts never seem empty.
WORD = regex.compile(
    rf"[\p{{L}}--{_UNSPACED}][[\p{{L}}\p{{M}}]--{_UNSPACED}]*|\p{{L}}|\d+|[!?]", regex.V1
)
NUMBER = "0"
_NOT_WORDS = frozenset((NUMBER, "!", "?"))
# Some publishers' copies have spaces for apostrophes, so what follows one is dropped everywhere.
_CLITICS = frozenset(("s", "t", "d", "m", "re", "ve", "ll"))


def opening(text: str, characters: int) -> str:
    """Return the start of a text, with Unicode form, white space and invisibles normalised."""
    # Composing can shrink a text fourfold, so the first cut leaves room for that.
    start = " ".join(visible(text).split())[: 4 * characters]
    composed = unicodedata.normalize("NFKC", start)
    return " ".join(composed.split())[:characters]


def tokens(text: str) -> list[str]:
    """Words in lower case, exclamation and question marks, and one stand-in for all numbers."""
    found = WORD.findall(text.casefold())
    return [NUMBER if token.isdecimal() else token for token in found if token not in _CLITICS]


def words(tokens: list[str]) -> list[str]:
    return [token for token in tokens if token not in _NOT_WORDS]


@dataclass(frozen=True, slots=True)
class Passage:
    """The part of an article that is read, without its giveaways."""

    title: str
    body: str
    title_tokens: list[str]
    body_tokens: list[str]

    @classmethod
    def of(cls, title: str | None, text: str) -> Self:
        heading = without_giveaways(opening(title or "", TITLE_CHARACTERS))
        body = without_giveaways(opening(text, BODY_CHARACTERS))
        return cls(heading, body, tokens(heading), tokens(body))

    @property
    def length(self) -> int:
        """The number of words, including the title."""
        return len(words(self.title_tokens)) + len(words(self.body_tokens))
