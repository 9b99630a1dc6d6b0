"""The facts signal, and the copies that decide a verdict (Marche et al.; Zaman et al.)."""

from collections.abc import Sequence

from core.analysis import Reading
from core.evidence import Evidence, MatchKind, Stance, Support, Tier
from core.method import Method
from core.verdict_inputs import VerdictInputs
from trust import reasons

_MOST_MATCHES = 5


def facts(inputs: VerdictInputs, method: Method) -> Reading:
    if matches := counted(inputs.evidence):
        similarities = [_strength(each) for each in matches]
        mean = sum(each.outcome * _strength(each) for each in matches) / sum(similarities)
        why = reasons.of_match(matches[0])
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
    usable = [each for each in evidence if _counts(each) and _strength(each) > 0]
    best = min((each.tier for each in usable), default=None)
    closest = sorted(usable, key=lambda each: -_strength(each))
    return [each for each in closest if each.tier is best][:_MOST_MATCHES]


def copies(evidence: Sequence[Evidence], tier: Tier) -> list[Evidence]:
    """The evidence of this tier whose outcome the article inherits."""
    return [
        each for each in evidence if each.tier is tier and each.match.is_certain and _counts(each)
    ]


def checked_claims(evidence: Sequence[Evidence]) -> list[Evidence]:
    """The checks of what the article is surely about. Those of claims that it asserts come first,
    and among them the false ones."""
    covering = [each for each in evidence if each.tier is Tier.CHECKED and each.match.covers]
    covering = [each for each in covering if not (each.match.added and each.outcome > 0)]
    return sorted(covering, key=lambda each: (not _counts(each), each.outcome))


def disagreeing(evidence: Sequence[Evidence], check: Evidence) -> list[Evidence]:
    """The checks of the same passage that found otherwise."""
    return [
        each
        for each in checked_claims(evidence)
        if each.outcome != check.outcome and each.match.overlaps(check.match)
    ]


def reworded_outcome(evidence: Sequence[Evidence]) -> float:
    """What checkers agree on about the worst claim that the article surely asserts, or else 0."""
    asserted = [each for each in checked_claims(evidence) if _counts(each)]
    return asserted[0].outcome if asserted and not disagreeing(evidence, asserted[0]) else 0.0


def _strength(evidence: Evidence) -> float:
    return 1.0 if evidence.match.decision else evidence.match.similarity


def _counts(evidence: Evidence) -> bool:
    """Only a text that asserts a claim is moved by what is known of it."""
    match = evidence.match
    if match.kind is MatchKind.RELATED or match.stance in (Stance.NEUTRAL, Stance.CONTRADICTS):
        return False
    if match.added and evidence.outcome >= 0:
        return False
    if evidence.tier is Tier.CHECKED and match.kind is MatchKind.SAME_CLAIM and match.covers:
        return True
    # A true part says nothing for the rest, or one invented sentence would ride on a true story.
    return not (match.adds_claims and evidence.outcome >= 0)
