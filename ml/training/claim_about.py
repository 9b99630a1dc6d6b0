"""Training the model that tells whether a text is about a claim.

Every labelled text has a fact-check. To learn what a text without one looks like, each post is
also used with its own fact-check taken away, and real news is added.
"""

from collections.abc import Container, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from statistics import fmean

from ml.matching.about import Features, Pair, first_look
from ml.matching.claim_models import Logistic, Network
from ml.matching.reader import Reader
from ml.matching.reading import LOOKED_AT, Meanings, Scored, shortlist
from ml.matching.vetoes import is_another_claim
from ml.training.claim_candidates import Candidates
from ml.training.claim_corpora import Check, Sample
from ml.training.claim_learners import (
    FOLDS,
    fit_logistic,
    fit_network,
    fold_of,
    least_letting_through,
)

_WEIGHTS = {
    "posts": 1.0,
    "headlines": 0.3,
    "stories": 0.2,
    "news": 1.0,
    "invented": 0.3,
    "look-alikes": 0.5,
}
_WEIGHTS |= {"invented, buried": 0.3, "look-alikes, buried": 0.5}
_WEIGHTS |= {"invented, padded": 0.3, "look-alikes, padded": 0.4}
_ARTICLES = ("stories", "news", "invented, buried", "look-alikes, buried")
_CLAIMS_OF_A_STORY = 2
# A rumour of the headlines may have been checked in the other corpus too, which is no mistake.
_MAY_BE_THE_SAME_FROM = 0.6
# Well within the 3% and 1% that are acceptable, since a few hundred texts measure these poorly.
_WRONG_FOR_POSTS, _WRONG_FOR_NEWS = 0.013, 0.007


@dataclass(frozen=True, slots=True)
class _Look:
    pair: Pair
    is_right: bool | None
    """None where nobody knows. Such a claim is a rival, but is not learned from."""
    features: Features
    is_vetoed: bool


@dataclass(frozen=True, slots=True)
class Sifted:
    first_look: Logistic
    likeliest: Mapping[Sample, dict[Pair, bool | None]]
    """Each text's own claims and the few others that are likest, those first, with their labels."""


@dataclass(frozen=True, slots=True)
class About:
    first_look: Logistic
    close_look: Network
    about: Logistic
    sure_from: tuple[float, float]
    recognised: frozenset[Sample]
    """The samples that were given their claim, or the one that they resemble, by a model that had
    not learned them."""
    figures: list[tuple[str, int, float | None, float]]
    """For each corpus: its size, the share given their own claim, and the share given another
    when their own is taken away. Each text was scored by a model that had not learned it."""


def sift(samples: Sequence[Sample], candidates: Candidates, meanings: Meanings) -> Sifted:
    """Train the first look, which needs no reader, and take it at every text's candidates."""
    rumours = {check for each in samples if each.corpus == "headlines" for check in each.claims}
    found = {
        sample: _labelled(sample, pairs, candidates, rumours)
        for sample, pairs in zip(samples, candidates.pairs(samples), strict=True)
    }
    rows = [
        (first_look(pair), right)
        for sample, pairs in found.items()
        for pair, right in pairs.items()
        if right is not None and sample.corpus in _WEIGHTS
    ]
    first = fit_logistic([row for row, _ in rows], [right for _, right in rows], standardise=True)

    def likeliest(sample: Sample) -> dict[Pair, bool | None]:
        labels = found[sample]
        ranked = sorted(labels, key=lambda pair: -first.log_odds(first_look(pair)))
        stored = [] if sample.is_invented or sample.corpus == "posts" else list(sample.claims)[:3]
        own = [meanings.of(candidates.claims[check].words) for check in stored]

        def label(pair: Pair) -> bool | None:
            alike = (meanings.of(pair.claim.words) @ v >= _MAY_BE_THE_SAME_FROM for v in own)
            return None if labels[pair] is False and any(alike) else labels[pair]

        return {p: label(p) for at, p in enumerate(ranked) if at < 2 * LOOKED_AT or labels[p]}

    with ThreadPoolExecutor(2) as threads:
        return Sifted(first, dict(zip(samples, threads.map(likeliest, samples), strict=True)))


def train_about(sifted: Sifted, meanings: Meanings, readers: Sequence[Reader]) -> About:
    """`readers` has one for each fold, which has not learned that fold."""
    first, samples = sifted.first_look, [s for s in sifted.likeliest if s.corpus in _WEIGHTS]

    def look(sample: Sample) -> list[_Look]:
        labels, reader = sifted.likeliest[sample], readers[fold_of(sample.group)]
        return [
            _Look(pair, labels[pair], meanings.close_look(pair, reader), is_another_claim(pair))
            for pair in shortlist(list(labels), first)
        ]

    with ThreadPoolExecutor(2) as threads:
        looks = list(zip(samples, threads.map(look, samples), strict=True))
    folds = [_fit([each for each in looks if fold_of(each[0].group) != n]) for n in range(FOLDS)]
    rivalled = {s: _both_ways(own, folds[fold_of(s.group)], meanings) for s, own in looks}
    taught = [row for s in samples if s.corpus == "posts" for way in rivalled[s] for row in way]
    about = fit_logistic([row for row, _ in taught], [right for _, right in taught], freedom=10)

    def best(way: Sequence[tuple[Features, bool]]) -> tuple[float, bool]:
        return max(((about.probability(row), right) for row, right in way), default=(0, False))

    corpora = {corpus: [s for s in samples if s.corpus == corpus] for corpus in _WEIGHTS}
    wrong = {corpus: [best(rivalled[s][1])[0] for s in own] for corpus, own in corpora.items()}
    brief = least_letting_through(wrong["posts"], _WRONG_FOR_POSTS)
    long = max(brief, least_letting_through(wrong["news"], _WRONG_FOR_NEWS))
    least = dict.fromkeys(_WEIGHTS, brief) | dict.fromkeys(_ARTICLES, long)
    chosen = ((sample, *best(rivalled[sample][0])) for sample in samples)
    recognised = frozenset(
        s for s, chance, right in chosen if (right or s.resembles) and chance >= least[s.corpus]
    )
    figures = [
        (
            corpus,
            len(own),
            fmean(each in recognised for each in own) if own[0].claims else None,
            fmean(chance >= least[corpus] for chance in wrong[corpus]),
        )
        for corpus, own in corpora.items()
        if own
    ]
    return About(first, _fit(looks), about, (brief, long), recognised, figures)


def _labelled(
    sample: Sample, pairs: Mapping[Check, Pair], candidates: Candidates, rumours: Container[Check]
) -> dict[Pair, bool | None]:
    """Only fact-checks with an id serve as wrong ones: the other claims often repeat each other."""
    if sample.is_invented:
        return {pair: bool(sample.claims) for pair in pairs.values() if pair.is_readable}
    own = {candidates.claims[check].statement.words for check in sample.claims}
    right = [pair for pair in pairs.values() if pair.claim.statement.words in own]
    wrong = [pair for check, pair in pairs.items() if check.id and pair not in right]
    kept = right[:_CLAIMS_OF_A_STORY] if sample.corpus == "stories" else right
    others = [p for c, p in pairs.items() if c in rumours and sample.corpus == "headlines"]
    labels = dict.fromkeys(others) | dict.fromkeys(kept, True) | dict.fromkeys(wrong, False)
    return {pair: label for pair, label in labels.items() if pair.is_readable}


def _fit(looks: Sequence[tuple[Sample, list[_Look]]]) -> Network:
    rows = [(each, _WEIGHTS[sample.corpus]) for sample, own in looks for each in own]
    rows = [row for row in rows if row[0].is_right is not None]
    features, labels = [each.features for each, _ in rows], [bool(e.is_right) for e, _ in rows]
    return fit_network(features, labels, [weight for _, weight in rows], passes=30, restraint=0.3)


def _both_ways(
    looks: Sequence[_Look], model: Network, meanings: Meanings
) -> list[list[tuple[Features, bool]]]:
    """The candidates among their rivals: as they are, and with the right ones taken away."""
    scored = [
        (Scored(each.pair, model.log_odds(each.features)), each.is_right)
        for each in looks
        if not each.is_vetoed
    ]
    return [
        [
            (meanings.among_rivals(one, [each for each, _ in way]), right)
            for one, right in way
            if right is not None
        ]
        for way in (scored, [each for each in scored if each[1] is False])
    ]
