"""Pictures of calibration and coverage."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from core.method import Method
from ml.training.measures import Predictions

# Points that rest on less of a corpus than this are noise.
_LEAST_SHARE = 0.02


def draw_plots(found: Sequence[Predictions], method: Method, folder: Path) -> list[Path]:
    folder.mkdir(parents=True, exist_ok=True)
    paths = []
    for name, draw in (("calibration", _calibration), ("coverage", _coverage)):
        figure = Figure(figsize=(7, 4.5), layout="constrained")
        axes = figure.subplots()
        for predictions in found:
            draw(axes, predictions, method)
        axes.grid(alpha=0.3)
        figure.legend(loc="outside right upper", frameon=False)
        paths.append(folder / f"{name}.png")
        figure.savefig(paths[-1], dpi=100)
    return paths


def _calibration(axes: Axes, predictions: Predictions, method: Method) -> None:
    points = [point for point in predictions.bins() if point[0] >= _LEAST_SHARE]
    _, said, found = zip(*points, strict=True)
    axes.plot([0, 1], [0, 1], ":", color="grey")
    axes.plot(said, found, marker=".", label=predictions.name)
    axes.set(xlabel="Probability of being real, as given", ylabel="Share that is real")


def _coverage(axes: Axes, predictions: Predictions, method: Method) -> None:
    points = (predictions.coloured(edge, 1 - edge) for edge in np.linspace(0.01, 0.5, 50))
    shares, right = zip(*(point for point in points if point[0] >= _LEAST_SHARE), strict=True)
    [line] = axes.plot(shares, right, label=predictions.name)
    share, accuracy = predictions.coloured(method.fake_up_to, method.real_from)
    if accuracy is not None:
        axes.plot(share, accuracy, "o", color=line.get_color())
    axes.set(xlabel="Share coloured (dots: at the set thresholds)", ylabel="Of those, right")
