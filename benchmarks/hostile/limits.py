"""Each limit's cost at a quarter, a half and just under it, and the refusal just over it."""

from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.hostile.file_limits import file_limits
from benchmarks.hostile.measuring import MOST_SECONDS, Cost, cost_of
from benchmarks.hostile.shapes import Limit, Shape
from benchmarks.hostile.text_limits import text_limits

# Four times the input costs 4 times as much if growth is linear, and 16 if it is quadratic.
_STEEP = 8
_NOTICEABLE_SECONDS = 0.1
_NOTICEABLE_MEGABYTES = 50


def report(words: list[str]) -> int:
    """Returns the number of faults."""
    print("limit | shape | a quarter | half | just under | just over (* refused)")
    with TemporaryDirectory() as folder:
        faults = [
            _report(limit, name, shape)
            for limit in (*text_limits(Path(folder)), *file_limits(Path(folder)))
            for name, shape in limit.shapes.items()
            if any(word in f"{limit.name} | {name}" for word in words)
        ]
    print(f"{len(faults)} shapes, {sum(faults)} faults")
    return sum(faults)


def _report(limit: Limit, name: str, shape: Shape) -> bool:
    margin = limit.size // 100
    sizes = [limit.size // 4, limit.size // 2, limit.size - margin]
    costs = []
    for size in [*sizes, limit.size + margin + 1] if limit.refuses else sizes:
        if (cost := cost_of(limit.run, shape, size)) is None:
            break
        costs.append(cost)
    fault = _fault(costs, limit.refuses)
    print(" | ".join([limit.name, name, *map(_shown, costs), fault]).rstrip(" |"), flush=True)
    return bool(fault)


def _fault(costs: list[Cost], refuses: bool) -> str:
    if len(costs) < 3 + refuses:
        return f"FAULT: failed, or stopped after {MOST_SECONDS} s"
    quarter, _, whole, *over = costs
    if whole.seconds > max(_NOTICEABLE_SECONDS, _STEEP * quarter.seconds):
        return "FAULT: time grows faster than the input"
    if whole.megabytes > max(_NOTICEABLE_MEGABYTES, _STEEP * quarter.megabytes):
        return "FAULT: memory grows faster than the input"
    return "FAULT: not refused" if over and not over[0].refused else ""


def _shown(cost: Cost) -> str:
    return f"{cost.seconds * 1000:.0f} ms {cost.megabytes:.0f} MB{'*' * cost.refused}"
