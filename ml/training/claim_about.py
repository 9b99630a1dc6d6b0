"""Training the model that tells whether a text is about a claim.

Every labelled text has a fact-check. To learn what a text without one looks like, each post is
also used with its own fact-check taken away, and real news is added.
"""

from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from statistics import fmean

from ml.matching.about import Features, Pair, first_look
from ml.matching.claim_models import Logistic, Network
from ml.matching.reading import Meanings, Scored, shortlist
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
_WRONG_FOR_POSTS, _WRONG_FOR_NEWS = 0.017, 0.006


@dataclass(frozen=True, slots=True)
class _Look:
    pair: Pair
    is_right: bool
    features: Features
    is_vetoed: bool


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


def train_about(samples: Sequence[Sample], candidates: Candidates, meanings: Meanings) -> About:
    found = [
        _labelled(*each, candidates)
        for each in zip(samples, candidates.pairs(samples), strict=True)
    ]
    rows = [(first_look(pair), right) for pairs in found for pair, right in pairs.items()]
    first = fit_logistic([row for row, _ in rows], [right for _, right in rows], standardise=True)

    def look(sample: Sample, pairs: Mapping[Pair, bool]) -> list[_Look]:
        stored = [] if sample.is_invented else list(sample.claims)[:3]
        own = [meanings.of(candidates.claims[check].words).whole for check in stored]
        return [
            _Look(pair, pairs[pair], meanings.close_look(pair), is_another_claim(pair))
            for pair in shortlist(list(pairs), first)
            if pairs[pair]
            or sample.corpus == "posts"
            or all(meanings.of(pair.claim.words).whole @ v < _MAY_BE_THE_SAME_FROM for v in own)
        ]

    with ThreadPoolExecutor(2) as threads:
        looks = list(zip(samples, threads.map(look, samples, found), strict=True))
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
    sample: Sample, pairs: Mapping[Check, Pair], candidates: Candidates
) -> dict[Pair, bool]:
    """Only fact-checks with an id serve as wrong ones: the other claims often repeat each other."""
    if sample.is_invented:
        return {pair: bool(sample.claims) for pair in pairs.values() if pair.is_readable}
    own = {candidates.claims[check].statement.words for check in sample.claims}
    right = [pair for pair in pairs.values() if pair.claim.statement.words in own]
    wrong = [pair for check, pair in pairs.items() if check.id and pair not in right]
    kept = right[:_CLAIMS_OF_A_STORY] if sample.corpus == "stories" else right
    labels = dict.fromkeys(kept, True) | dict.fromkeys(wrong, False)
    return {pair: label for pair, label in labels.items() if pair.is_readable}


def _fit(looks: Sequence[tuple[Sample, list[_Look]]]) -> Network:
    rows = [(each, _WEIGHTS[sample.corpus]) for sample, own in looks for each in own]
    features, labels = [each.features for each, _ in rows], [each.is_right for each, _ in rows]
    return fit_network(features, labels, [weight for _, weight in rows], passes=50, restraint=0.1)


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
        [(meanings.among_rivals(one, [each for each, _ in way]), right) for one, right in way]
        for way in (scored, [each for each in scored if not each[1]])
    ]
