"""`newsweave train`."""

from collections.abc import Sequence
from dataclasses import astuple
from pathlib import Path
from typing import Annotated

import typer

from cli.console import progress_bars, say

_MESSAGE_COLUMNS = (
    "corpus",
    "articles",
    "AUC",
    "balanced accuracy",
    "coloured",
    "of those, right",
    "real called fake",
    "AUC of tone",
)
_TOPIC_COLUMNS = ("corpus", "texts", "accuracy", "macro F1", "mean confidence")


def train(
    data: Annotated[
        Path, typer.Option(help="A folder with labelled JSON Lines in articles/ and topics/.")
    ],
    output: Annotated[
        Path, typer.Option(help="Where to write the models. Newsweave uses those in ml/models.")
    ],
) -> None:
    """Train the message and topic models, and measure them on texts that they did not see."""
    from core.settings import load_settings
    from workflows.training import train_models

    with progress_bars() as progress:
        report = train_models(data, output, load_settings().method, progress)
    say("Message and tone, on each corpus with its family left out:")
    _say_table(_MESSAGE_COLUMNS, [astuple(figures) for figures in report.message])
    say("Topics, on the fifth that was held back:")
    _say_table(_TOPIC_COLUMNS, [astuple(figures) for figures in report.topic])
    say(f"Tone earned {report.tone_share:.0%} of the weight that it shares with the message.")
    say(f"Wrote version {report.version} to {output}.")


def _say_table(columns: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    lines = [columns, *([_cell(value) for value in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        say("  ".join(map(str.ljust, line, widths)).rstrip())
    say()


def _cell(value: object) -> str:
    if value is None:
        return "-"
    return f"{value:.3f}" if isinstance(value, float) else str(value)
