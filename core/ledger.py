"""The hash that chains verdict events."""

import hashlib
import json
from dataclasses import dataclass

from core.verdicts import VerdictEvent

GENESIS = "0" * 64


@dataclass(frozen=True, slots=True)
class ChainEntry:
    """A stored event, for auditing: its hash, and the values that the hash should cover."""

    number: int
    hash: str
    covered: list[object] | None
    """None if the event is too damaged to read."""


def event_hash(event: VerdictEvent, previous_hash: str) -> str:
    return digest(covered_by_hash(event, previous_hash))


def covered_by_hash(event: VerdictEvent, previous_hash: str) -> list[object]:
    """The values that an event's hash covers. Sentences are left out, so they can be erased."""
    verdict = event.current
    return [
        previous_hash,
        event.number,
        event.article_id,
        list(event.domains),
        event.topic,
        event.cause,
        event.at.isoformat(timespec="microseconds"),
        verdict.method_version,
        verdict.label,
        verdict.basis,
        verdict.status,
        verdict.band,
        _fixed(verdict.score),
        _fixed(verdict.feedback),
        [[_fixed(signal.value), _fixed(signal.weight)] for signal in verdict.signals],
    ]


def digest(covered: list[object]) -> str:
    return hashlib.sha256(json.dumps(covered, separators=(",", ":")).encode()).hexdigest()


def _fixed(number: float | None) -> str | None:
    # Languages print floats differently, and an auditor may use any of them.
    return None if number is None else f"{number:.6f}"
