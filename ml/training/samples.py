"""Labelled articles, made ready to learn from or to measure on."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Self

from core.errors import invalid
from core.text import fingerprint
from core.training import Example
from ml.language import LanguageDetector
from ml.lexicons import LANGUAGES
from ml.message.features import FEWEST_WORDS, is_article
from ml.message.model import MessageModel
from ml.text import Passage
from ml.training.corpora import Corpora
from ml.training.repeats import without_repeats

# Corpora that share publishers or rows. Testing on one after training on another would flatter.
_FAMILIES = {"kaggle": "isot", "mcintire": "isot", "welfake": "isot", "gossipcop": "celebrity"}
# Forwarded messages under titles that fact-checkers wrote: fit to measure on, not to learn from.
_MESSAGES = frozenset(("mafindo",))
_OPENING_TOKENS = 40
_HELD_BACK_ONE_IN = 5


@dataclass(frozen=True, slots=True)
class Sample:
    corpus: str
    language: str
    passage: Passage
    real: bool
    opening: int
    """A fingerprint of its first words, which lightly edited copies share."""

    @classmethod
    def of(cls, corpus: str, language: str, example: Example) -> Self:
        passage = Passage.of(None if corpus in _MESSAGES else example.title, example.text)
        opening = fingerprint(" ".join(passage.body_tokens[:_OPENING_TOKENS]))
        return cls(corpus, language, passage, not example.fake, int(opening[:12], 16))

    @property
    def family(self) -> str:
        return _FAMILIES.get(self.corpus, self.corpus)

    @property
    def is_news(self) -> bool:
        return self.corpus not in _MESSAGES

    @property
    def digest(self) -> int:
        """A digest that includes the label, so that an article with a corrected label is new."""
        return 2 * self.opening + self.real

    def is_known_to(self, model: MessageModel) -> bool:
        return not model.seen.isdisjoint((2 * self.opening, 2 * self.opening + 1))


def public_samples(data: Corpora) -> list[Sample]:
    return _usable(Sample.of(*row) for row in data.articles())


def own_samples(name: str, examples: Iterable[Example]) -> list[Sample]:
    """Make samples of the operator's examples, detecting their language as the server does."""
    detector = LanguageDetector()
    samples = (Sample.of("", "", example) for example in examples)
    return _usable(
        replace(sample, corpus=name, language=detector.detect(sample.passage) or "")
        for sample in samples
    )


def by_language(samples: Iterable[Sample]) -> dict[str, list[Sample]]:
    groups = defaultdict(list)
    for sample in samples:
        groups[sample.language].append(sample)
    return dict(sorted(groups.items()))


def split(samples: list[Sample], live: MessageModel) -> tuple[list[Sample], list[Sample]]:
    """Return samples to learn from, and a held-back fifth without any the live model has seen."""
    learned = [each for each in samples if each.opening % _HELD_BACK_ONE_IN]
    held_back = [each for each in samples if not each.opening % _HELD_BACK_ONE_IN]
    return learned, [each for each in held_back if not each.is_known_to(live)]


def require_both(samples: Sequence[Sample], fewest: int, place: str, mend: str) -> None:
    real = sum(sample.real for sample in samples)
    if min(real, len(samples) - real) < fewest:
        raise invalid(
            f"{place} has {real} real and {len(samples) - real} fake articles, and needs {fewest} "
            f"of each. Only different ones of {FEWEST_WORDS} words or more count. {mend}"
        )


def _usable(samples: Iterable[Sample]) -> list[Sample]:
    articles = (each for each in samples if each.language in LANGUAGES and is_article(each.passage))
    return without_repeats(articles, lambda each: each.opening, lambda each: each.real)
