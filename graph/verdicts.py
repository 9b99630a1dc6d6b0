"""A verdict as flat properties. Articles and events carry the same ones."""

from core.verdicts import Band, Basis, Label, Signal, SignalKind, Status, Verdict
from graph.store import Row
from graph.values import when

_SIGNALS = {kind: f"{kind.lower()}Signal" for kind in SignalKind}

VERDICT = (
    "{.label, .score, .basis, .status, .feedback, .band, .reasons, .methodVersion, .decidedAt, "
    ".disputed, "
    f".signalWeights, .signalExplanations, .{', .'.join(_SIGNALS.values())}}}"
)
"""The map projection that `verdict_from` reads."""


def verdict_properties(verdict: Verdict) -> dict[str, object]:
    return {
        "label": verdict.label.value,
        "score": verdict.score,
        "basis": verdict.basis.value,
        "status": verdict.status.value,
        "feedback": verdict.feedback,
        "band": verdict.band and verdict.band.value,
        "reasons": verdict.reasons,
        "methodVersion": verdict.method_version,
        "decidedAt": verdict.decided_at,
        "disputed": verdict.disputed or None,
        "signalWeights": [signal.weight for signal in verdict.signals],
        "signalExplanations": [signal.explanation for signal in verdict.signals],
    } | {_SIGNALS[signal.kind]: signal.value for signal in verdict.signals}


def verdict_from(row: Row) -> Verdict:
    signals = zip(SignalKind, row["signalWeights"], row["signalExplanations"], strict=True)
    return Verdict(
        label=Label(row["label"]),
        score=row["score"],
        basis=Basis(row["basis"]),
        status=Status(row["status"]),
        feedback=row["feedback"],
        band=Band(row["band"]) if row["band"] else None,
        signals=tuple(
            Signal(kind, row[_SIGNALS[kind]], weight, explanation)
            for kind, weight, explanation in signals
        ),
        reasons=tuple(row["reasons"]),
        method_version=row["methodVersion"],
        decided_at=when(row["decidedAt"]),
        disputed=bool(row["disputed"]),
    )
