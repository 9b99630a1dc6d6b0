"""Feedback: what the article itself shows (Marche et al.)."""

from collections.abc import Mapping

from core.analysis import Reading
from core.method import Method
from core.verdicts import Band, SignalKind


def shares(readings: Mapping[SignalKind, Reading]) -> dict[SignalKind, float]:
    """The weights, rescaled over the signals that are present. Tone alone is no evidence."""
    weights = {
        kind: reading.weight
        for kind, reading in readings.items()
        if reading.value is not None and reading.weight > 0
    }
    if weights.keys() <= {SignalKind.CONTEXT}:
        return {}
    total = sum(weights.values())
    return {kind: weight / total for kind, weight in weights.items()}


def feedback(readings: Mapping[SignalKind, Reading]) -> float | None:
    parts = [share * (readings[kind].value or 0) for kind, share in shares(readings).items()]
    return max(-1.0, min(1.0, sum(parts))) if parts else None


def context(tone: Reading, ad_slots: int | None, method: Method) -> Reading:
    if ad_slots is None:
        return tone
    ads = max(-1.0, 1 - 2 * ad_slots / method.usual_ad_slots)
    why = f"The page has {ad_slots or 'no'} advertising slot{'' if ad_slots == 1 else 's'}."
    if tone.value is None:
        return Reading(ads, tone.weight, why)
    value = method.ads_share * ads + (1 - method.ads_share) * tone.value
    return Reading(value, tone.weight, f"{tone.explanation} {why}")


def band(value: float, method: Method) -> Band:
    if value > method.band_threshold:
        return Band.INFORMATION
    if value < -method.band_threshold:
        return Band.DISINFORMATION
    return Band.MISINFORMATION
