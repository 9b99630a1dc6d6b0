"""What `newsweave doctor` reports."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Finding:
    problem: str
    mend: str | None = None
    """What the operator must do about it, if `--repair` cannot fix it."""
