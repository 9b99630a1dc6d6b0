"""What readers' votes add up to (FakeCheck; Zaman et al.)."""

from collections.abc import Sequence
from dataclasses import dataclass

from core.method import Method
from core.votes import Choice, Consensus, Tally, VoteShare


@dataclass(frozen=True, slots=True)
class Crowd:
    value: float
    """The weighted mean of the votes, from -1 to 1."""
    strength: float
    """From 0 to 1, rising with the weight behind the value."""
    only_unproven: bool


def consensus(tallies: Sequence[Tally]) -> Consensus:
    counts = {tally.choice: tally.count for tally in tallies}
    total = sum(counts.values())
    shares = tuple(
        VoteShare(choice, counts.get(choice, 0), 100 * counts.get(choice, 0) / max(total, 1))
        for choice in Choice
    )
    leader = max(tallies, key=lambda tally: (tally.count, tally.latest), default=None)
    return Consensus(total, shares, leader.choice if leader else None)


def crowd(tallies: Sequence[Tally], method: Method) -> Crowd | None:
    unproven = sum(tally.unproven for tally in tallies)
    each_unproven = min(method.new_account_weight, method.new_accounts_cap / max(unproven, 1))
    weights = {
        tally.choice: tally.established_weight + tally.unproven * each_unproven for tally in tallies
    }
    total = sum(weights.values())
    if total <= 0:
        return None
    return Crowd(
        value=sum(choice.sign * weight for choice, weight in weights.items()) / total,
        strength=total / (total + method.crowd_half_strength),
        only_unproven=unproven == sum(tally.count for tally in tallies),
    )
