"""The facts signal, and the copies that decide a verdict (Marche et al.; Zaman et al.)."""

from collections.abc import Sequence
from dataclasses import replace

from core.analysis import Reading
from core.evidence import Evidence, MatchKind, Stance, Support, Tier
from core.method import Method
from core.verdict_inputs import VerdictInputs
from trust import reasons

_MOST_MATCHES = 5


def facts(inputs: VerdictInputs, method: Method) -> Reading:
    if matches := counted(inputs.evidence):
        similarities = [each.match.similarity for each in matches]
        mean = sum(each.outcome * each.match.similarity for each in matches) / sum(similarities)
        why = reasons.of_match(next(each for each in inputs.evidence if each.id == matches[0].id))
        # With one match its similarity cancels out of the mean, so the best one shrinks it.
        return Reading(max(similarities) * mean, method.facts_weight, why)
    supported, refuted = (
        inputs.claims.count(each) for each in (Support.SUPPORTED, Support.REFUTED)
    )
    if supported or refuted:
        value = (supported - refuted) / (2 * len(inputs.claims))
        why = reasons.of_claims(len(inputs.claims), supported, refuted)
        return Reading(value, method.facts_weight, why)
    return Reading(None, method.facts_weight, reasons.NO_FACTS)


def counted(evidence: Sequence[Evidence]) -> list[Evidence]:
    """The closest few from the best tier that has any."""
    usable = [signed for each in evidence if (signed := _signed(each))]
    best = min((each.tier for each in usable), default=None)
    closest = sorted(usable, key=lambda each: -each.match.similarity)
    return [each for each in closest if each.tier is best][:_MOST_MATCHES]


def copies(evidence: Sequence[Evidence], tier: Tier) -> list[Evidence]:
    """The evidence of this tier whose outcome the article inherits."""
    return [
        each
        for each in evidence
        if each.tier is tier
        and each.match.kind is MatchKind.COPY
        and each.stance is not Stance.CONTRADICTS
        and _signed(each)
    ]


def _signed(evidence: Evidence) -> Evidence | None:
    """The evidence with the outcome that it means for this article, if it means any."""
    match = evidence.match
    if (
        match.kind is MatchKind.RELATED
        or match.similarity <= 0
        or evidence.stance is Stance.NEUTRAL
    ):
        return None
    outcome = -evidence.outcome if evidence.stance is Stance.CONTRADICTS else evidence.outcome
    # A true part says nothing for the rest, or one invented sentence would ride on a true story.
    if match.adds_claims and outcome >= 0:
        return None
    return replace(evidence, outcome=outcome)
