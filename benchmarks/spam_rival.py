"""The spam filter beside the method of Ratniasih et al.: `python -m benchmarks.spam_rival DATA`."""

import argparse
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import log10
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory
from typing import Self

from cli.train_spam import say_figures
from core.text import words
from ml.language import ENGLISH
from ml.lexicons import stems
from ml.training.spam_corpora import Message
from workflows.training.spam_filter import train_from_data


@dataclass(frozen=True, slots=True)
class Ratniasih:
    """W = (spam words / words) · log(D / df), and spam is what weighs more than the mean."""

    spam_words: Mapping[str, float]
    """log(D / df) of each stem that a larger share of spam has than of the other messages."""
    mean: float

    @classmethod
    def fit(cls, messages: Sequence[Message]) -> Self:
        stemmed = [_stems(each.text) for each in messages]
        everywhere: Counter[str] = Counter()
        in_spam: Counter[str] = Counter()
        for message, found in zip(messages, stemmed, strict=True):
            everywhere.update(set(found))
            in_spam.update(set(found) if message.is_spam else ())
        spam_share = fmean(each.is_spam for each in messages)
        spam_words = {
            stem: log10(len(messages) / everywhere[stem])
            for stem, count in in_spam.items()
            if count / everywhere[stem] > spam_share
        }
        return cls(spam_words, fmean(_weight(found, spam_words) for found in stemmed))

    def holds(self, text: str) -> bool:
        return _weight(_stems(text), self.spam_words) > self.mean


def _stems(text: str) -> list[str]:
    return stems(words(text), ENGLISH)


def _weight(found: Sequence[str], spam_words: Mapping[str, float]) -> float:
    return sum(spam_words.get(stem, 0) for stem in found) / max(len(found), 1)


def compare(data: Path) -> None:
    rivals = {"Ratniasih": lambda taught: Ratniasih.fit(taught).holds}
    with TemporaryDirectory() as scratch:
        say_figures(train_from_data(data, Path(scratch), rivals=rivals))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="a folder that holds spam/ and articles/")
    compare(parser.parse_args().data)
