"""What it takes to call an article real: something that its writer cannot simply type."""

from dataclasses import replace

from core.evidence import Tier
from core.method import Method
from core.verdict_inputs import VerdictInputs
from core.verdicts import Basis, Label, Status, Verdict
from core.votes import Choice
from trust import reasons
from trust.facts import copies

# A rating of .6, or three articles that people found real.
_GOOD_RECORD = 0.2
_VOUCHING_VOTERS = 2
_SQUEEZED_RANGE, _MARGIN = 0.2, 0.01


def has_good_source(inputs: VerdictInputs) -> bool:
    """A site's unchecked articles are no record, since fluent ones cost nothing."""
    source = inputs.source
    return round(source.confirmed or 0, 4) >= _GOOD_RECORD and (source.value or 0) > 0


def is_vouched_for(inputs: VerdictInputs) -> bool:
    copied = (each for tier in (Tier.CROWD, Tier.TRUSTED) for each in copies(inputs.evidence, tier))
    votes = {tally.choice: tally.established for tally in inputs.vote_totals.tallies}
    linked = inputs.links.finding
    return (
        has_good_source(inputs)
        or any(each.outcome > 0 for each in copied)
        or votes.get(Choice.REAL, 0) - votes.get(Choice.FAKE, 0) >= _VOUCHING_VOTERS
        or bool(linked and linked.label is Label.REAL)
    )


def squeezed(score: float, method: Method) -> float:
    """A score that is short of "real", and in the same order among others."""
    highest = max(method.real_from - _MARGIN, (method.real_from + method.fake_up_to) / 2)
    start = max(method.real_from - _SQUEEZED_RANGE, (highest + method.fake_up_to) / 2)
    return min(score, start + (score - start) * (highest - start) / (1 - start))


def unless_misread(verdict: Verdict, method: Method) -> Verdict:
    """The verdict for a picture, whose text may differ from what was read in one telling letter."""
    if verdict.label is not Label.REAL:
        return verdict
    return replace(
        verdict,
        label=Label.UNCERTAIN,
        score=(method.real_from + method.fake_up_to) / 2,
        basis=Basis.MODEL,
        status=Status.CLAIM,
        reasons=(reasons.MAY_BE_MISREAD,),
    )
