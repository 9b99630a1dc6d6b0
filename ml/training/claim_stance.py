"""Training the model that tells whether a text asserts a claim."""

import random
import re
import tomllib
from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from importlib.resources import files
from statistics import fmean

from core.evidence import Stance
from ml.matching.about import Features, Pair
from ml.matching.asserting import cannot_assert, is_measure
from ml.matching.claim_models import Blend, Logistic
from ml.matching.cues import DEBUNKING, DOUBT, HEARSAY, NEGATION
from ml.matching.document import Document
from ml.matching.reading import Meanings
from ml.matching.statements import Claim, Text
from ml.matching.vocabulary import Vocabulary
from ml.training.claim_corpora import STANCES, Check, Sample
from ml.training.claim_learners import (
    FOLDS,
    fit_logistic,
    fit_network,
    fold_of,
    least_letting_through,
)

_WEIGHTS = {"headlines": 1.0, "stories": 0.3, "posts": 0.25, "framed": 0.15}
_WEIGHTS |= {
    "invented": 0.4,
    "look-alikes": 0.15,
    "invented, buried": 0.2,
    "look-alikes, buried": 0.1,
    "invented, padded": 0.1,
    "look-alikes, padded": 0.05,
}
_CLAIMS_OF_A_STORY = 6
_LEAST_CHANCE = 0.25
_AUXILIARY = re.compile(r"\b(is|are|was|were|will|has|have|can)\b")
# The most denials, and the most reports, that may be taken for assertions.
_MISTAKES = {"headlines": (0.02, 0.105), "stories": (0.04, 0.25)}


@dataclass(frozen=True, slots=True)
class _Example:
    sample: Sample
    stance: Stance
    features: Features
    is_vetoed: bool


@dataclass(frozen=True, slots=True)
class Stances:
    asserts: Blend
    denies: Logistic
    asserts_from: tuple[float, ...]
    figures: Sequence[tuple[object, ...]]
    """For each corpus: its size, and the shares of assertions, denials and reports that were both
    recognised and taken for assertions, by models that had not learned their rumours."""


def train_stance(
    samples: Sequence[Sample],
    recognised: Container[Sample],
    vocabulary: Vocabulary,
    meanings: Meanings,
) -> Stances:
    """Only a `recognised` text can be taken to assert its claim. The thresholds allow for it."""

    def examples_of(sample: Sample) -> list[_Example]:
        text = Text(Document.of(sample.title, sample.text), vocabulary)
        pairs = [
            (Pair(text, Claim.of(vocabulary, Document.of(None, check.claim)), 0), stance)
            for check, stance in _labelled(sample)
        ]
        return [
            _Example(sample, stance, meanings.stance_features(pair), cannot_assert(pair))
            for pair, stance in pairs
            if pair.is_readable
        ]

    with ThreadPoolExecutor(2) as threads:
        found = threads.map(examples_of, [*samples, *_framed(samples)])
        examples = [each for own in found for each in own]
    folds = [
        _fit_asserts([each for each in examples if fold_of(each.sample.group) != n])
        for n in range(FOLDS)
    ]
    chances: dict[str, dict[Stance, list[float]]] = defaultdict(lambda: {s: [] for s in Stance})
    for each in examples:
        chance = folds[fold_of(each.sample.group)].probability(each.features)
        counts = each.sample in recognised and not each.is_vetoed
        chances[each.sample.corpus][each.stance].append(chance if counts else 0)
    thresholds = {
        corpus: max(
            _LEAST_CHANCE,
            least_letting_through(chances[corpus][Stance.CONTRADICTS], denials),
            least_letting_through(chances[corpus][Stance.NEUTRAL], reports),
        )
        for corpus, (denials, reports) in _MISTAKES.items()
    }
    figures = []
    for corpus in (*_MISTAKES, "invented", "look-alikes"):
        least, own = thresholds.get(corpus, thresholds["headlines"]), chances[corpus].values()
        shares = [fmean(chance >= least for chance in each) if each else None for each in own]
        figures.append((corpus, sum(map(len, own)), *shares))
    asserts, denied = _fit_asserts(examples), _fit(examples, Stance.CONTRADICTS)
    return Stances(asserts, denied, tuple(thresholds.values()), figures)


def _labelled(sample: Sample) -> list[tuple[Check, Stance]]:
    if sample.resembles:
        return [(sample.resembles, Stance.NEUTRAL)]
    if sample.corpus == "posts":
        # Posts have no stance labels. Nearly all that show no sign of doubt assert their claim.
        return [(check, Stance.AGREES) for check in sample.claims if _is_plain(sample.text)]
    stated = [(check, stance) for check, stance in sample.claims.items() if stance]
    if sample.corpus == "stories":
        # A story's "claim" is a headline, which may itself deny or doubt. A checked claim does not.
        return [pair for pair in stated if _is_plain(pair[0].claim)][:_CLAIMS_OF_A_STORY]
    return stated


def _is_plain(text: str) -> bool:
    words = Document.of(None, text).words
    return "?" not in text and not any(
        c.occur(words) for c in (NEGATION, DEBUNKING, DOUBT, HEARSAY)
    )


def _framed(samples: Sequence[Sample]) -> Iterator[Sample]:
    """Claims and plain headlines, put into the frames of claim_frames.toml or negated."""
    frames = tomllib.loads(files(__package__).joinpath("claim_frames.toml").read_text("utf-8"))
    dice = random.Random(0)
    for sample in samples:
        for check, stance in _labelled(sample) if sample.corpus in ("posts", "headlines") else ():
            said = (sample.text if sample.corpus == "headlines" else check.claim).rstrip(".")
            if stance is not Stance.AGREES or not _is_plain(said):
                continue
            texts = {STANCES[name]: dice.choice(own).format(said) for name, own in frames.items()}
            if dice.random() < 0.5 and _AUXILIARY.search(said):
                texts[Stance.CONTRADICTS] = _AUXILIARY.sub(r"\1 not", said, count=1)
            for label, text in texts.items():
                yield Sample("framed", sample.group, None, text, {check: label})


def _fit_asserts(examples: Sequence[_Example]) -> Blend:
    measures = [{n: v for n, v in each.features.items() if is_measure(n)} for each in examples]
    labels = [each.stance is Stance.AGREES for each in examples]
    network = fit_network(measures, labels, _weights(examples), passes=30, restraint=0.3)
    return Blend(_fit(examples, Stance.AGREES), network)


def _fit(examples: Sequence[_Example], wanted: Stance) -> Logistic:
    labels = [each.stance is wanted for each in examples]
    return fit_logistic([each.features for each in examples], labels, _weights(examples), 0.7)


def _weights(examples: Sequence[_Example]) -> list[float]:
    """Calling a denial false does the most harm, so denials count more."""
    return [
        _WEIGHTS[each.sample.corpus] * (1.5 if each.stance is Stance.CONTRADICTS else 1)
        for each in examples
    ]
