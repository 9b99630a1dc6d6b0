"""Prints figures as aligned tables."""

from collections.abc import Iterable, Sequence
from dataclasses import astuple
from typing import TYPE_CHECKING

from cli.support.console import say

if TYPE_CHECKING:
    from ml.training.measures import Figures

_FIGURES = (
    "",
    "articles",
    "AUC",
    "balanced accuracy",
    "Brier",
    "calibration error",
    "coloured",
    "of those, right",
    "real called fake",
    "fake right at 1 in 10",
)


def say_figures(title: str, rows: Iterable["Figures"]) -> None:
    say(f"{title}:")
    say_table(_FIGURES, map(astuple, rows))


def say_table(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    lines = [columns, *([_cell(value) for value in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        say("  ".join(map(str.ljust, line, widths)).rstrip())
    say()


def _cell(value: object) -> str:
    if value is None:
        return "-"
    return f"{value:.3f}" if isinstance(value, float) else str(value)
