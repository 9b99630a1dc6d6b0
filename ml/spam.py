"""The spam filter: how likely a short message is to be spam. docs/models.md describes it."""

import html
import logging
import zlib
from itertools import pairwise
from pathlib import Path
from threading import Lock
from zipfile import BadZipFile

import numpy as np
import regex

from core.errors import Refusal, unavailable
from core.settings import Settings
from core.text import MAX_COMMENT
from ml.linear import LinearModel
from ml.text import opening

SUSPECTED_FROM = 0.5
"""From this probability a message is held and its sender is challenged."""
PLAIN_FROM = 0.95
"""From this probability it waits for a moderator even after the challenge."""

SPAM = "spam"
SHIPPED_SPAM = Path(__file__).parent / "models" / "spam-en.npz"

# Messages are lower-cased before they are read, so no message can contain these markers.
WORD_MARK = "W"
_LINK_MARK = "L"
_LINK = regex.compile(r"(?:https?://|\bwww\.)[^\s<>\"]+")
_DIGIT = regex.compile(r"\d")
_WORD = regex.compile(r"\w+")
_PIECE_LENGTHS = (2, 3, 4)

logger = logging.getLogger(__name__)


def spam_terms(text: str) -> list[str]:
    """Words, pairs of words and pieces of words. All links read alike, and so do all digits."""
    start = html.unescape(opening(text, MAX_COMMENT)).casefold()
    plain = _DIGIT.sub("0", _LINK.sub(f" {_LINK_MARK} ", start))
    words = _WORD.findall(plain)
    if set(words) == {_LINK_MARK}:
        # The words around a link decide, and here there are none.
        return []
    padded = [f" {chunk} " for chunk in plain.split() if chunk != _LINK_MARK]
    return [
        *(f"{WORD_MARK}{word}" for word in words),
        *(f"{WORD_MARK}{first} {second}" for first, second in pairwise(words)),
        *(
            chunk[at : at + length]
            for chunk in padded
            for length in _PIECE_LENGTHS
            for at in range(len(chunk) - length + 1)
        ),
    ]


def spam_probability(model: LinearModel, text: str) -> float:
    logit = model.scores(spam_terms(text))[0]
    return float((1 + np.tanh(logit / 2)) / 2)


def retrained_path(home: Path) -> Path:
    return home / "models" / SHIPPED_SPAM.name


def load_spam(path: Path = SHIPPED_SPAM) -> LinearModel:
    mend = (
        "Install Newsweave again, or make a new one with "
        f"`newsweave train-spam --data FOLDER --output {path.parent}`."
        if path == SHIPPED_SPAM
        else "Go back to the shipped one with `newsweave train-spam --reset`."
    )
    refusal = unavailable(f"The spam model {path} is missing or damaged. {mend}")
    try:
        model = LinearModel.from_bytes(path.read_bytes())
    except (OSError, EOFError, KeyError, ValueError, RuntimeError, BadZipFile, zlib.error) as error:
        raise refusal from error
    if model.labels != (SPAM,):
        raise refusal
    return model


class SpamFilter:
    """Uses the installation's retrained model, or else the shipped one. Threads can share it."""

    def __init__(self, settings: Settings) -> None:
        self._path = retrained_path(settings.home)
        self._lock = Lock()
        self._shipped = self._model = load_spam()
        self._stamp: tuple[int, ...] | None = None
        self._current()

    def probability(self, text: str) -> float:
        return spam_probability(self._current(), text)

    def _current(self) -> LinearModel:
        with self._lock:
            if (stamp := _stamp(self._path)) != self._stamp:
                self._stamp = stamp
                try:
                    self._model = load_spam(self._path) if stamp else self._shipped
                except Refusal as refusal:
                    logger.warning("Keeping the spam model in use. %s", refusal.message)
            return self._model


def _stamp(path: Path) -> tuple[int, ...] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_ino, status.st_mtime_ns, status.st_size
