"""The bridging model, which finds agreement across camps of voters (Community Notes).

It fits `vote ≈ mean + voter + article + voter factor · article factor`, which places each voter on
the axis along which voters most disagree. An article's value is then its intercept: the vote to
expect of someone who stands midway between the camps.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from core.voters import Ballot
from core.votes import Choice

BRIDGES_FROM = 0.5
"""Agreement bridges camps if the value toward the leading choice reaches this. Unanimity is .87."""

# Penalties are per vote. A higher one on intercepts makes the factor explain one camp's votes.
_INTERCEPT_PENALTY = 0.15
_FACTOR_PENALTY = 0.03
# Fainter differences between voters are not magnified into camps.
_FAINTEST_CAMP = 0.2
_FEWEST_IN_CAMP = 3
_SMALLEST_CAMP = 0.1
_SURELY_IN_CAMP = 0.5
_ROUNDS = 40
_PLACES = 4

Numbers = NDArray[np.float64]
Indices = NDArray[np.intp]


@dataclass(frozen=True, slots=True)
class _Votes:
    """One entry a vote. Voters and articles are numbered from 0 without gaps."""

    voters: Indices
    articles: Indices
    signs: Numbers
    article_ids: list[str]


def bridged(
    ballots: Sequence[Ballot], fewest_by_voter: int = 10, fewest_on_article: int = 5
) -> dict[str, float]:
    """A value for each article that could be fitted: above 0 is real, below 0 is fake."""
    votes = _with_enough(_numbered(ballots), fewest_by_voter, fewest_on_article)
    if not votes.article_ids:
        return {}
    places = _places(_voter_factors(votes))
    # The mean and the voters' intercepts stay out of this last step. With them, an article that
    # only one camp saw would be presumed fake on a site where most articles are.
    values, _ = _lines(votes.articles, places[votes.voters], votes.signs)
    return dict(zip(votes.article_ids, (values.round(_PLACES) + 0.0).tolist(), strict=True))


def _numbered(ballots: Sequence[Ballot]) -> _Votes:
    """Number the voters and articles in sorted order, so ballot order cannot affect rounding."""
    _, voters = _ranks([ballot.voter_id for ballot in ballots])
    article_ids, articles = _ranks([ballot.article_id for ballot in ballots])
    sign_of = {choice: choice.sign for choice in Choice}
    signs = np.array([sign_of[ballot.choice] for ballot in ballots], dtype=np.float64)
    order = np.lexsort((signs, voters, articles))
    return _Votes(voters[order], articles[order], signs[order], article_ids)


def _ranks(ids: list[str]) -> tuple[list[str], Indices]:
    distinct = sorted(set(ids))
    rank = {each: number for number, each in enumerate(distinct)}
    return distinct, np.array([rank[each] for each in ids], dtype=np.intp)


def _with_enough(votes: _Votes, fewest_by_voter: int, fewest_on_article: int) -> _Votes:
    """Drop articles, voters, then articles again with too few votes to show a voter's camp."""
    kept = np.arange(len(votes.signs))
    by_article = (votes.articles, fewest_on_article)
    for owners, fewest in (by_article, (votes.voters, fewest_by_voter), by_article):
        kept = kept[np.bincount(owners[kept])[owners[kept]] >= fewest]
    _, voters = np.unique(votes.voters[kept], return_inverse=True)
    left, articles = np.unique(votes.articles[kept], return_inverse=True)
    return _Votes(voters, articles, votes.signs[kept], [votes.article_ids[each] for each in left])


def _voter_factors(votes: _Votes) -> Numbers:
    """Alternating least squares from a fixed start."""
    voters, articles = votes.voters, votes.articles
    # Only disagreement on an article can show a camp, so the mean is taken article by article.
    centred = votes.signs - (np.bincount(articles, votes.signs) / np.bincount(articles))[articles]
    factors = np.random.default_rng(0).normal(0, 0.5, voters.max() + 1)
    leniency = np.zeros_like(factors)
    for _ in range(_ROUNDS):
        factors -= factors[voters].mean()
        merit, slant = _lines(articles, factors[voters], centred - leniency[voters])
        leniency, factors = _lines(voters, slant[articles], centred - merit[articles])
    return np.asarray(factors)


def _lines(owners: Indices, across: Numbers, signs: Numbers) -> tuple[Numbers, Numbers]:
    """Each owner's intercept and factor in the ridge fit `sign ≈ intercept + factor · across`."""
    counts = np.bincount(owners)
    place, spread, vote, together = (
        np.bincount(owners, each) / counts for each in (across, across**2, signs, across * signs)
    )
    level, spread = 1 + _INTERCEPT_PENALTY, spread + _FACTOR_PENALTY
    determinant = level * spread - place**2
    return (
        (spread * vote - place * together) / determinant,
        (level * together - place * vote) / determinant,
    )


def _places(factors: Numbers) -> Numbers:
    """Scale the factors to put the camps at -1 and 1, however unequal or rarely opposed."""
    # A few contrarians are not a camp, or nothing could be decided without their consent.
    few = min(max(_FEWEST_IN_CAMP - 1, int(_SMALLEST_CAMP * len(factors))), (len(factors) - 1) // 2)
    ranked = np.sort(factors)
    factors = np.clip(factors, ranked[few], ranked[-1 - few])
    low = high = float(factors.mean())
    for _ in range(_ROUNDS):
        above = factors > (low + high) / 2
        if above.all() or not above.any():
            break
        low, high = float(factors[~above].mean()), float(factors[above].mean())
    if (reach := (high - low) / 2) < _FAINTEST_CAMP:
        return np.zeros_like(factors)
    places = (factors - (low + high) / 2) / reach
    # Agreement between a camp's moderates and its extremists must not pass for a bridge.
    return np.asarray(np.clip(places / _SURELY_IN_CAMP, -1, 1))
