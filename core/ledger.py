"""The hash that chains verdict events."""

import hashlib
import json

from core.verdicts import VerdictEvent

GENESIS = "0" * 64


def event_hash(event: VerdictEvent, previous_hash: str) -> str:
    """Covers ids, labels, numbers and the cause. Sentences stay out, so they can be erased."""
    verdict = event.current
    covered = [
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
    return hashlib.sha256(json.dumps(covered, separators=(",", ":")).encode()).hexdigest()


def _fixed(number: float | None) -> str | None:
    # Languages print floats differently, and an auditor may use any of them.
    return None if number is None else f"{number:.6f}"
