"""`newsweave evaluate`."""

from dataclasses import astuple
from pathlib import Path
from typing import Annotated

import typer

from cli import article_options as shared
from cli.console import progress_bars, say
from cli.tables import say_figures, say_table
from cli.train import ChosenLearner, Data, Most
from core.errors import invalid
from core.learners import Learner

_PAPERS = ("corpus", "paper", "learner", "reported", "with giveaways", "without")


def evaluate(
    files: shared.LabelledFiles = None,
    data: Data = None,
    most: Most = None,
    learner: ChosenLearner = Learner.BLEND,
    papers: Annotated[
        bool, typer.Option("--papers", help="With --data: split at random, as the papers did.")
    ] = False,
    plots: Annotated[
        Path | None, typer.Option(help="A folder for the calibration and coverage plots.")
    ] = None,
    fake: shared.FakeFiles = None,
    real: shared.RealFiles = None,
    column: shared.Columns = None,
    label: shared.Label = None,
    fake_value: shared.FakeValue = None,
    date_order: shared.Dates = None,
    encoding: shared.Encoding = None,
    sheet: shared.Sheet = None,
) -> None:
    """Measure the live model on labelled files, or a learner on corpora left out in turn."""
    from core.settings import load_settings
    from ml.training.corpora import Corpora
    from workflows.evaluation import evaluate_corpora, evaluate_live

    given = files or [], fake or [], real or []
    if bool(data) == any(given):
        raise invalid("Give either labelled files or --data.")
    if papers:
        if not data or plots:
            raise invalid("--papers goes with --data, and draws no plots.")
        return _say_replications(data, most)
    settings = load_settings()
    options = shared.article_options(column, label, fake_value, date_order, encoding, sheet)
    examples = shared.labelled_examples(*given, options)
    with progress_bars() as progress:
        if data:
            sections = evaluate_corpora(Corpora(data, most), learner, settings.method, progress)
        else:
            sections = [evaluate_live(examples, settings, progress)]
    for section in sections:
        say_figures(section.title, section.rows)
    if plots and sections:
        from ml.training.plots import draw_plots

        for path in draw_plots(sections[0].plotted, settings.method, plots):
            say(f"Drew {path}.")
    return None


def _say_replications(data: Path, most: int | None) -> None:
    from core.settings import load_settings
    from ml.training.corpora import Corpora
    from ml.training.papers import replications

    with progress_bars() as progress:
        rows = list(replications(Corpora(data, most), load_settings().method, progress))
    if not rows:
        raise invalid(f"{data} has none of the papers' corpora. docs/models.md names them.")
    say("Accuracy, as the mean of five random splits:")
    say_table(_PAPERS, map(astuple, rows))
