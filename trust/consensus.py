"""What readers' votes add up to (FakeCheck; Zaman et al.; Community Notes)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from core.method import Method
from core.votes import Choice, Consensus, CrowdState, Tally, VoteShare, VoteTotals
from trust.bridging import BRIDGES_FROM


@dataclass(frozen=True, slots=True)
class Crowd:
    value: float
    """The weighted mean of the votes, from -1 to 1."""
    strength: float
    """From 0 to 1, rising with the weight behind the value."""
    only_unproven: bool


@dataclass(frozen=True, slots=True)
class CrowdDecision:
    state: CrowdState
    missing: str | None = None
    lean: float = 0.0
    """The weighted mean of the established votes."""


def consensus(vote_totals: VoteTotals, method: Method) -> Consensus:
    counts = {tally.choice: tally.count for tally in vote_totals.tallies}
    total = sum(counts.values())
    shares = tuple(
        VoteShare(choice, counts.get(choice, 0), 100 * counts.get(choice, 0) / max(total, 1))
        for choice in Choice
    )
    leader = max(vote_totals.tallies, key=lambda tally: (tally.count, tally.latest), default=None)
    readers, where = crowd(vote_totals.tallies, method), crowd_decision(vote_totals, method)
    weighted = round(readers.value, 4) if readers else None
    dominant = leader.choice if leader else None
    return Consensus(total, shares, dominant, weighted, where.state, where.missing)


def crowd(tallies: Sequence[Tally], method: Method) -> Crowd | None:
    unproven = sum(tally.unproven_weight for tally in tallies)
    scale = min(1.0, method.new_accounts_cap / unproven) if unproven else 0.0
    weights = {t.choice: t.established_weight + scale * t.unproven_weight for t in tallies}
    total = sum(weights.values())
    if total <= 0:
        return None
    return Crowd(
        value=sum(choice.sign * weight for choice, weight in weights.items()) / total,
        strength=total / (total + method.crowd_half_strength),
        only_unproven=not any(tally.established for tally in tallies),
    )


def crowd_decision(vote_totals: VoteTotals, method: Method) -> CrowdDecision:
    """Whether the crowd has decided. Accounts that are not established play no part in this."""
    tallies, needed = vote_totals.tallies, method.deciding_voters
    lean = _mean(tallies, lambda tally: tally.established_weight)
    side = 1 if lean > 0 else -1
    if sum(tally.established for tally in tallies) >= needed and not _is_clear(abs(lean), method):
        return CrowdDecision(CrowdState.DISPUTED, "Established voters disagree, or are unsure.")
    leading = [tally for tally in tallies if tally.choice.sign == side]
    if (short := needed - sum(tally.established for tally in leading)) > 0:
        return _gathering(f"{short} more established voter{'s' * (short > 1)} must agree.")
    appointed = sum(tally.appointed for tally in leading)
    if vote_totals.bridged is not None:
        if side * vote_totals.bridged < BRIDGES_FROM:
            return CrowdDecision(
                CrowdState.DISPUTED, "The agreement is that of one camp of voters."
            )
        # Attackers can earn a good record by planting claims, or by guessing with many accounts.
        if appointed < method.deciding_appointed:
            return _gathering("More voters whom an admin established must agree.")
        return CrowdDecision(CrowdState.DECIDED, lean=lean)
    if vote_totals.awaiting_fit:
        return _gathering("It is being worked out whether the agreement bridges camps.")
    appointed_lean = side * _mean(tallies, lambda tally: tally.appointed)
    if appointed >= needed and _is_clear(appointed_lean, method):
        return CrowdDecision(CrowdState.DECIDED, lean=lean)
    return _gathering(
        f"Too few votes to tell camps apart: {needed} voters whom an admin established must agree."
    )


def _gathering(missing: str) -> CrowdDecision:
    return CrowdDecision(CrowdState.GATHERING, missing)


def _is_clear(margin: float, method: Method) -> bool:
    return round(margin, 9) >= method.deciding_margin


def _mean(tallies: Sequence[Tally], weight: Callable[[Tally], float]) -> float:
    total = sum(map(weight, tallies))
    return sum(tally.choice.sign * weight(tally) for tally in tallies) / total if total else 0.0
