"""Where commands print: results to standard output, progress and errors to standard error."""

import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from core.progress import Progress

if TYPE_CHECKING:
    from core.submissions import BadRow

_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def printable(text: str) -> str:
    """Return the text without control characters, which a terminal would act on."""
    return _CONTROLS.sub("\ufffd", text)


def say(text: str = "") -> None:
    print(printable(text), flush=True)


def warn(text: str) -> None:
    print(printable(text), file=sys.stderr, flush=True)


def warn_of_row(file: str, bad: "BadRow") -> None:
    warn(f"{file}, line {bad.line}: {bad.problem}")


@contextmanager
def progress_bars() -> Iterator[Progress]:
    """Show a bar for each step on a terminal. Elsewhere, print a line when a step begins."""
    from rich import progress
    from rich.console import Console

    console = Console(stderr=True)
    bars = progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TimeElapsedColumn(),
        console=console,
        disable=not console.is_terminal,
        redirect_stdout=False,
    )
    steps: dict[str, progress.TaskID] = {}

    def report(step: str, done: int = 0, total: int | None = None) -> None:
        if step not in steps:
            for earlier in steps.values():
                bars.update(earlier, completed=1, total=1)
            steps[step] = bars.add_task(printable(step), total=total)
            bars.start()
            if bars.disable:
                warn(f"{step}...")
        bars.update(steps[step], completed=done, total=total)

    try:
        yield report
        for task in steps.values():
            bars.update(task, completed=1, total=1)
    finally:
        if steps and not bars.disable:
            bars.stop()
