"""GraphQL types for verdicts and their signals."""

from datetime import datetime

from api.schema.declare import field, object_type
from core.verdicts import Band, Basis, Label, SignalKind, Status


@object_type
class Signal:
    """One of the five things that a verdict weighs."""

    kind: SignalKind = field("Which signal this is.")
    value: float | None = field("From -1 to 1. Null when absent; `explanation` then says why.")
    weight: float = field("Its share in the score. Zero when it is absent or people decided.")
    explanation: str = field("The reason for the value, as a sentence.")


@object_type
class Verdict:
    """How far an article can be believed, and why."""

    label: Label = field("What the verdict concludes.")
    score: float | None = field(
        "0 is false, 1 is credible. Null when there is not enough evidence."
    )
    basis: Basis = field("The rule that decided.")
    status: Status = field("Whether someone has checked it.")
    disputed: bool = field("Whether established readers are split on it.")
    feedback: float | None = field("What the article itself shows, from -1 to 1.")
    band: Band | None = field("The range that `feedback` lies in.")
    signals: list[Signal] = field("All five signals at `decidedAt`, including absent ones.")
    reasons: list[str] = field("The reasons as sentences, the most important first.")
    method_version: str = field("The version of the rules that decided it.")
    decided_at: datetime = field("When it last changed.")
