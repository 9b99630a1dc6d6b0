"""Voters' reputation, which only votes cast before a review or a fact-check can earn."""

from core.evidence import Tier
from core.method import Method
from core.verdict_inputs import VerdictInputs
from core.voters import CastVote, Credit, Outcome, VoterRecord
from core.votes import Choice
from trust.facts import copies

RIGHT_TO_ESTABLISH = 10
SHARE_TO_ESTABLISH = 0.75

# An established voter starts as if right 8 times in 10, and weighs 1 at that rate.
_EXPECTED_RIGHT, _EXPECTED_VOTES = 8, 10
_UNPROVEN_STEP = 0.05
_UNPROVEN_LEAST, _UNPROVEN_MOST = 0.05, 0.75


def outcome(inputs: VerdictInputs) -> Outcome | None:
    """What votes are judged against. A crowd decision does not count, so agreeing earns nothing."""
    if inputs.review:
        return Outcome(inputs.review.choice, inputs.review.at)
    checked = copies(inputs.evidence, Tier.CHECKED)
    if len({each.outcome for each in checked}) != 1:
        return None
    choice = next(choice for choice in Choice if choice.sign == checked[0].outcome)
    dates = [each.known_at for each in checked]
    return Outcome(choice, None if None in dates else min(filter(None, dates)))


def credit(vote: CastVote, found: Outcome | None) -> Credit:
    if found is None or Choice.UNCERTAIN in (vote.choice, found.choice):
        return Credit.OPEN
    if found.known_at is None or vote.at >= found.known_at:
        return Credit.LATE
    if vote.choice is not found.choice:
        return Credit.WRONG
    if vote.shown == vote.choice.value:
        return Credit.ECHO
    return Credit.CONNECTED if vote.connected else Credit.RIGHT


def is_established(record: VoterRecord) -> bool:
    counted = record.right + record.wrong
    earned = record.right >= RIGHT_TO_ESTABLISH and record.right >= SHARE_TO_ESTABLISH * counted
    return record.appointed or earned


def weight(record: VoterRecord, method: Method) -> float:
    if is_established(record):
        rate = (record.right + _EXPECTED_RIGHT) / (record.right + record.wrong + _EXPECTED_VOTES)
        return round(rate * _EXPECTED_VOTES / _EXPECTED_RIGHT, 4)
    moved = method.new_account_weight + _UNPROVEN_STEP * (record.right - record.wrong)
    return round(max(_UNPROVEN_LEAST, min(_UNPROVEN_MOST, moved)), 4)


def explanation(record: VoterRecord) -> str:
    counted = (
        "Of your votes that came before a review or a fact-check, "
        f"{record.right} were right and {record.wrong} wrong."
    )
    if record.appointed:
        return f"An admin established you. {counted}"
    if is_established(record):
        return f"Your record established you. {counted}"
    return (
        f"{counted} You are established once {RIGHT_TO_ESTABLISH} are right, and "
        f"{SHARE_TO_ESTABLISH:.0%} of those that count."
    )
