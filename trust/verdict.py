"""The verdict rules. The first that applies sets the basis."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime

from core.analysis import Reading
from core.evidence import Tier
from core.method import METHOD_VERSION, Method
from core.verdict_inputs import SourceSignal, VerdictInputs
from core.verdicts import Basis, Label, Signal, SignalKind, Status, Verdict
from core.votes import CrowdState
from trust import green, links, reasons
from trust.article_signals import band, context, feedback, shares
from trust.consensus import Crowd, crowd, crowd_decision
from trust.facts import checked_claims, copies, disagreeing, facts, reworded_outcome

_PLACES = 4
_MOST_NAMED = 3
_SUREST_FEEDBACK = 1 - 1e-6
_SATIRE_AT_MOST = 0.5
# As a share of the highest fake score. New accounts alone cannot vote it up beyond that score.
_LIKELY_FALSE = 0.4
# Wider than new accounts can move a score that is near a threshold.
_COLOUR_MARGIN = 0.05
# The least that still shows in a score of two places. Votes are counted before it applies.
_HELD_MARGIN = 0.01


@dataclass(frozen=True, slots=True)
class Ruling:
    basis: Basis
    label: Label
    score: float | None
    reasons: tuple[str, ...]
    weights: Mapping[SignalKind, float] = field(default_factory=dict)
    """Each signal's share in the score."""
    held_up: bool = False
    """Whether the source's undecided articles would have put the score lower."""


def decide(inputs: VerdictInputs, method: Method, at: datetime) -> Verdict:
    inputs = links.with_links(inputs)
    ruling = _ruling(inputs, method)
    satire = (reasons.of_satire(inputs.source.domain),) if inputs.source.satire else ()
    crowd = crowd_decision(inputs.vote_totals, method)
    disputed = ruling.basis is Basis.MODEL and crowd.state is CrowdState.DISPUTED
    dispute = (f"It is disputed. {crowd.missing}",) if disputed else ()
    shown = _rounded(feedback(_own_readings(inputs, method)))
    signals = _signals(inputs, method, ruling)
    return Verdict(
        label=ruling.label,
        score=ruling.score,
        basis=ruling.basis,
        status=_status(ruling),
        feedback=shown,
        band=None if shown is None else band(shown, method),
        signals=signals,
        reasons=tuple(
            dict.fromkeys(
                (
                    *satire,
                    *ruling.reasons,
                    *dispute,
                    *reasons.of_signals(signals),
                    *inputs.source.notes,
                )
            )
        ),
        method_version=METHOD_VERSION,
        decided_at=at,
        disputed=disputed,
    )


def moves_enough(before: VerdictInputs, after: VerdictInputs, method: Method) -> bool:
    """Whether a change in the background is worth an event. One that is not is not stored."""
    old, new = _ruling(before, method), _ruling(after, method)
    moved = abs((new.score or 0) - (old.score or 0))
    differs = (new.basis, new.label, new.held_up) != (old.basis, old.label, old.held_up)
    return differs or moved >= method.smallest_move


def withdrawn(method: Method, at: datetime) -> Verdict:
    """The last verdict of an article that is removed."""
    absent = Reading(None, 0, "")
    return decide(VerdictInputs(absent, absent), method, at)


def _ruling(inputs: VerdictInputs, method: Method) -> Ruling:
    return next(ruling for rule in _RULES if (ruling := rule(inputs, method)))


def _by_review(inputs: VerdictInputs, method: Method) -> Ruling | None:
    if (review := inputs.review) is None:
        return None
    score = (1 + review.choice.sign) / 2
    return Ruling(Basis.REVIEW, Label(review.choice), score, (reasons.of_review(review),))


def _by_fact_check(inputs: VerdictInputs, method: Method) -> Ruling | None:
    if not (checked := copies(inputs.evidence, Tier.CHECKED)):
        return None
    # One check for each outcome is named first, so that a disagreement shows both sides.
    outcomes = {each.outcome: each for each in reversed(checked)}
    named = list(dict.fromkeys([*reversed(outcomes.values()), *checked]))[:_MOST_NAMED]
    score = (1 + checked[0].outcome) / 2 if len(outcomes) == 1 else 0.5
    why = reasons.of_copies(named, agreed=len(outcomes) == 1)
    return Ruling(Basis.FACT_CHECK, _label(score, method), score, why)


def _by_crowd(inputs: VerdictInputs, method: Method) -> Ruling | None:
    crowd = crowd_decision(inputs.vote_totals, method)
    if crowd.state is not CrowdState.DECIDED:
        return None
    label, score = (
        Label.REAL if crowd.lean > 0 else Label.FAKE,
        round((1 + crowd.lean) / 2, _PLACES),
    )
    return Ruling(Basis.CROWD, label, score, (reasons.of_decided_crowd(label),))


def _by_link(inputs: VerdictInputs, method: Method) -> Ruling | None:
    """A bare link is the page that it leads to."""
    found = inputs.links.finding
    if not (found and found.is_checked and inputs.links.is_bare):
        return None
    return Ruling(Basis.FACT_CHECK, found.label, found.score, tuple(links.said_of_links(inputs)))


def _by_model(inputs: VerdictInputs, method: Method) -> Ruling | None:
    own = _own_readings(inputs, method)
    shown, readers = feedback(own), crowd(inputs.vote_totals.tallies, method)
    by_links = inputs.links.finding or links.altered(inputs)
    if shown is None and readers is None and inputs.source.value is None and not by_links:
        return None
    pull = _pull(readers, method)
    free = _blended(inputs, own, readers, method)
    score = _held_up(free, inputs, own, readers, method)
    held = (reasons.HELD_UP,) if score > free else ()
    may_be_real = method.real_from_wording or green.is_vouched_for(inputs)
    reads_real = score >= method.real_from and not may_be_real
    score = score if may_be_real else round(green.squeezed(score, method), _PLACES)
    label = _label(score, method)
    of_source = _share_of_source(shown, inputs.source, method)
    weights = {kind: (1 - pull) * (1 - of_source) * share for kind, share in shares(own).items()}
    weights[SignalKind.SOURCE] = (1 - pull) * of_source
    weights[SignalKind.CROWD] = pull
    checks, linked = _of_checks(inputs), tuple(links.said_of_links(inputs))
    if label is Label.FAKE and reworded_outcome(inputs.evidence) < 0:
        estimate = reasons.LIKELY_FALSE
    elif reads_real and not checks:
        estimate = reasons.READS_REAL
    else:
        estimate = reasons.of_estimate(label, bool(checks or inputs.links.finding))
    is_lead = by_links or inputs.links.passes_on
    why = (*linked, *checks, estimate) if is_lead else (*checks, estimate, *linked)
    return Ruling(Basis.MODEL, label, score, (*why, *held), weights, bool(held))


def _without_evidence(inputs: VerdictInputs, method: Method) -> Ruling:
    known = (*_of_checks(inputs), *links.said_of_links(inputs))
    advice = () if known or inputs.source.domain else (reasons.WHAT_TO_DO,)
    why = (*known, reasons.NOT_ENOUGH_EVIDENCE, *advice, inputs.message.explanation)
    return Ruling(Basis.NONE, Label.NOT_ENOUGH_EVIDENCE, None, why)


_RULES: tuple[Callable[[VerdictInputs, Method], Ruling | None], ...] = (
    _by_review,
    _by_fact_check,
    _by_link,
    _by_crowd,
    _by_model,
    _without_evidence,
)


def _of_checks(inputs: VerdictInputs) -> tuple[str, ...]:
    """A checked claim is named first, even where it does not move the verdict."""
    if not (checked := checked_claims(inputs.evidence)):
        return ()
    others = disagreeing(inputs.evidence, checked[0])
    return reasons.of_copies([checked[0], *others][:_MOST_NAMED], agreed=not others)


def _own_readings(inputs: VerdictInputs, method: Method) -> dict[SignalKind, Reading]:
    return {
        SignalKind.MESSAGE: inputs.message,
        SignalKind.FACTS: facts(inputs, method),
        SignalKind.CONTEXT: context(inputs.context, inputs.ad_slots, method),
    }


def _pull(readers: Crowd | None, method: Method) -> float:
    return method.crowd_share * readers.strength if readers else 0.0


def _blended(
    inputs: VerdictInputs, own: Mapping[SignalKind, Reading], readers: Crowd | None, method: Method
) -> float:
    pull, voted = _pull(readers, method), (1 + readers.value) / 2 if readers else 0.0
    return round((1 - pull) * _machine_score(inputs, own, method) + pull * voted, _PLACES)


def _held_up(
    score: float,
    inputs: VerdictInputs,
    own: Mapping[SignalKind, Reading],
    readers: Crowd | None,
    method: Method,
) -> float:
    """A source's undecided articles repeat the model's errors, so they stop short of "fake".

    Nor do they lower a score that is fake without them: at that step one vote would move it far.
    """
    short_of_fake = round(method.fake_up_to + _HELD_MARGIN, _PLACES)
    if score >= short_of_fake:
        return score
    confirmed = replace(inputs, source=replace(inputs.source, value=inputs.source.confirmed))
    return max(score, min(_blended(confirmed, own, readers, method), short_of_fake))


def _machine_score(
    inputs: VerdictInputs, own: Mapping[SignalKind, Reading], method: Method
) -> float:
    """A rewording of a false claim is likely false. Other evidence that is no copy can move the
    score, but never far enough to colour it."""
    score = _probability(feedback(own), inputs.source, method)
    if not copies(inputs.evidence, Tier.CROWD):
        without_facts = feedback({kind: own[kind] for kind in own if kind is not SignalKind.FACTS})
        unaided = _probability(without_facts, inputs.source, method)
        lowest = min(unaided, method.fake_up_to + _COLOUR_MARGIN)
        highest = max(unaided, method.real_from - _COLOUR_MARGIN)
        score = max(lowest, min(highest, score))
        if (outcome := reworded_outcome(inputs.evidence)) < 0:
            score = min(score, _LIKELY_FALSE * method.fake_up_to)
        elif outcome > 0:
            score = max(score, unaided)
    score = links.bounded(score, inputs, _LIKELY_FALSE * method.fake_up_to)
    return min(score, _SATIRE_AT_MOST) if inputs.source.satire else score


def _probability(shown: float | None, source: SourceSignal, method: Method) -> float:
    if shown is None and source.value is None:
        return 0.5
    prior = math.log((1 - method.fake_rate) / method.fake_rate)
    return 1 / (1 + math.exp(-(prior + sum(_log_odds(shown, source, method)))))


def _log_odds(shown: float | None, source: SourceSignal, method: Method) -> tuple[float, float]:
    """What feedback and the source each add."""
    value, confirmed = source.value or 0, source.confirmed or 0
    of_source = method.source_weight * (confirmed + method.history_weight * (value - confirmed))
    return 2 * math.atanh(_SUREST_FEEDBACK * (shown or 0)), of_source


def _share_of_source(shown: float | None, source: SourceSignal, method: Method) -> float:
    if shown is None or source.value is None:
        return 0.0 if source.value is None else 1.0
    of_feedback, of_source = map(abs, _log_odds(shown, source, method))
    return of_source / (of_feedback + of_source) if of_source else 0.0


def _label(score: float, method: Method) -> Label:
    if score >= method.real_from:
        return Label.REAL
    return Label.FAKE if score <= method.fake_up_to else Label.UNCERTAIN


def _status(ruling: Ruling) -> Status:
    if ruling.basis not in (Basis.REVIEW, Basis.FACT_CHECK):
        return Status.CLAIM
    return {Label.REAL: Status.VERIFIED, Label.FAKE: Status.FAKE}.get(ruling.label, Status.CLAIM)


def _signals(inputs: VerdictInputs, method: Method, ruling: Ruling) -> tuple[Signal, ...]:
    readers = crowd(inputs.vote_totals.tallies, method)
    own, is_counted = _own_readings(inputs, method), ruling.weights.get(SignalKind.CONTEXT)
    if inputs.context.value is not None and inputs.message.value is None and not is_counted:
        own[SignalKind.CONTEXT] = Reading(None, 0, reasons.TONE_ALONE)
    readings = own | {
        SignalKind.SOURCE: Reading(inputs.source.value, 0, inputs.source.explanation),
        SignalKind.CROWD: Reading(readers.value if readers else None, 0, reasons.of_crowd(readers)),
    }
    return tuple(
        Signal(
            kind,
            _rounded(readings[kind].value),
            round(ruling.weights.get(kind, 0.0), _PLACES),
            readings[kind].explanation,
        )
        for kind in SignalKind
    )


def _rounded(value: float | None) -> float | None:
    # Adding zero turns -0.0 into 0.0.
    return None if value is None else round(value, _PLACES) + 0.0
