"""Training the model that tells whether a text asserts a claim."""

import random
import re
import tomllib
from collections import defaultdict
from collections.abc import Container, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from importlib.resources import files
from statistics import fmean

from core.evidence import Stance
from ml.matching.about import Features, Pair
from ml.matching.asserting import cannot_assert, stance_features
from ml.matching.claim_models import Logistic
from ml.matching.cues import DEBUNKING, DOUBT, HEARSAY, NEGATION
from ml.matching.document import Document
from ml.matching.reader import Reader
from ml.matching.reading import read
from ml.matching.statements import Claim, Text
from ml.matching.vocabulary import Vocabulary
from ml.training.claim_corpora import STANCES, Check, Sample, Stated
from ml.training.claim_learners import (
    FOLDS,
    fit_logistic,
    fold_of,
    least_letting_through,
)

# How much each corpus counts in the model for brief texts, and in the one for articles.
_WEIGHTS = (
    {"headlines": 1.0, "posts": 0.1, "framed": 0.05, "invented": 0.2, "look-alikes": 0.1}
    | {"invented, padded": 0.05, "look-alikes, padded": 0.05},
    {"stories": 0.3, "headlines": 0.3, "invented, buried": 0.1, "look-alikes, buried": 0.05},
)
_FREEDOM = (0.3, 0.1)
_CLAIMS_OF_A_STORY = 6
_LEAST_CHANCE = 0.25
_AUXILIARY = re.compile(r"\b(is|are|was|were|will|has|have|can)\b")
# The most denials, and the most reports, that may be taken for assertions. They are well within
# the acceptable 3%, 12% and 10%, since the texts on one rumour tend to fail together.
_MISTAKES = {"headlines": (0.025, 0.08), "stories": (0.035, 0.1)}


@dataclass(frozen=True, slots=True)
class _Example:
    sample: Sample
    stance: Stance
    features: Features
    is_vetoed: bool


@dataclass(frozen=True, slots=True)
class Stances:
    asserts: Sequence[Logistic]
    denies: Logistic
    asserts_from: tuple[float, ...]
    figures: Sequence[tuple[object, ...]]
    """For each corpus: its size, and the shares of assertions, denials and reports that were both
    recognised and taken for assertions, by models that had not learned their rumours."""


def stated(samples: Sequence[Sample], vocabulary: Vocabulary) -> Stated:
    """Each text beside its claims, with its stance where that is known, and some more in frames."""

    def pairs_of(sample: Sample) -> list[tuple[Pair, Stance | None]]:
        text, known = Text(Document.of(sample.title, sample.text), vocabulary), _labelled(sample)
        stances = (
            dict(known) if known or sample.corpus == "stories" else dict.fromkeys(sample.claims)
        )
        claims = ((Claim.of(vocabulary, Document.of(None, c.claim)), stances[c]) for c in stances)
        pairs = ((Pair(text, claim, 0), stance) for claim, stance in claims)
        return [(pair, stance) for pair, stance in pairs if pair.is_readable]

    return {sample: pairs_of(sample) for sample in (*samples, *_framed(samples))}


def train_stance(
    pairs: Stated, recognised: Container[Sample], readers: Sequence[Reader]
) -> Stances:
    """Only a `recognised` text can be taken to assert its claim. The thresholds allow for it."""

    def examples_of(sample: Sample) -> list[_Example]:
        reader = readers[fold_of(sample.group)]
        return [
            _Example(sample, stance, stance_features(p, read(p, reader)), cannot_assert(p))
            for p, stance in pairs[sample]
            if stance
        ]

    with ThreadPoolExecutor(2) as threads:
        examples = [each for own in threads.map(examples_of, pairs) for each in own]
    folds = [
        _fit_asserts([each for each in examples if fold_of(each.sample.group) != n])
        for n in range(FOLDS)
    ]
    chances: dict[str, dict[Stance, list[float]]] = defaultdict(lambda: {s: [] for s in Stance})
    for each in examples:
        chance = folds[fold_of(each.sample.group)]["article" in each.features].probability(
            each.features
        )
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
    asserts, denied = (
        _fit_asserts(examples),
        _fit(examples, Stance.CONTRADICTS, _WEIGHTS[1] | _WEIGHTS[0], _FREEDOM[0]),
    )
    return Stances(asserts, denied, tuple(thresholds.values()), figures)


def _labelled(sample: Sample) -> list[tuple[Check, Stance]]:
    if sample.resembles:
        return [(sample.resembles, Stance.NEUTRAL)]
    if sample.corpus == "posts":
        # Posts have no stance labels. Nearly all that show no sign of doubt assert their claim.
        return [(check, Stance.AGREES) for check in sample.claims if _is_plain(sample.text)]
    known = [(check, stance) for check, stance in sample.claims.items() if stance]
    if sample.corpus == "stories":
        # A story's "claim" is a headline, which may itself deny or doubt. A checked claim does not.
        return [pair for pair in known if _is_plain(pair[0].claim)][:_CLAIMS_OF_A_STORY]
    return known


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


def _fit_asserts(examples: Sequence[_Example]) -> list[Logistic]:
    return [_fit(examples, Stance.AGREES, *each) for each in zip(_WEIGHTS, _FREEDOM, strict=True)]


def _fit(
    examples: Sequence[_Example], wanted: Stance, weights: Mapping[str, float], freedom: float
) -> Logistic:
    """Calling a denial false does the most harm, so denials count more."""
    own = [each for each in examples if each.sample.corpus in weights]
    return fit_logistic(
        [each.features for each in own],
        [each.stance is wanted for each in own],
        [weights[e.sample.corpus] * (1.5 if e.stance is Stance.CONTRADICTS else 1) for e in own],
        freedom,
    )
