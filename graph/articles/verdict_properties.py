"""A verdict as flat properties. Articles and events carry the same ones."""

from core.verdicts import Band, Basis, Label, Signal, SignalKind, Status, Verdict
from graph.runtime.store import Row
from graph.runtime.times import in_micros, when

SIGNAL_PROPERTIES = {kind: f"{kind.lower()}Signal" for kind in SignalKind}
VERDICT_PROPERTIES = (
    *("label", "score", "basis", "status", "feedback", "band", "reasons", "methodVersion"),
    *("decidedAt", "disputed", "signalWeights", "signalExplanations"),
    *SIGNAL_PROPERTIES.values(),
)


def verdict_of(node: str) -> str:
    """The map projection that `verdict_from` reads."""
    others = ", ".join(f".{name}" for name in VERDICT_PROPERTIES if name != "decidedAt")
    return f"{node} {{{others}, decidedAt: {in_micros(f'{node}.decidedAt')}}}"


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
    } | {SIGNAL_PROPERTIES[signal.kind]: signal.value for signal in verdict.signals}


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
            Signal(kind, row[SIGNAL_PROPERTIES[kind]], weight, explanation)
            for kind, weight, explanation in signals
        ),
        reasons=tuple(row["reasons"]),
        method_version=row["methodVersion"],
        decided_at=when(row["decidedAt"]),
        disputed=bool(row["disputed"]),
    )
