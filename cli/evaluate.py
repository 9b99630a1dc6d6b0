"""`newsweave evaluate`: measure the accuracy of the wording model."""

from dataclasses import astuple
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from cli.support.console import progress_bars, say
from cli.support.file_options import ArticleFlags
from cli.support.option_groups import with_groups
from cli.support.tables import say_figures, say_table
from cli.support.training_data import ChosenLearner, TrainingData
from core.errors import invalid
from core.training import Learner

if TYPE_CHECKING:
    from ml.training.corpora import Corpora

_PAPERS = ("corpus", "paper", "learner", "reported", "with giveaways", "without")


@with_groups
def evaluate(
    training_data: TrainingData,
    flags: ArticleFlags,
    learner: ChosenLearner = Learner.BLEND,
    papers: Annotated[
        bool, typer.Option("--papers", help="With --data: split at random, as the papers did.")
    ] = False,
    plots: Annotated[
        Path | None, typer.Option(help="A folder for the calibration and coverage plots.")
    ] = None,
) -> None:
    """Measure the live model on labelled files, or a learner on each corpus held out in turn."""
    from core.settings import load_settings
    from workflows.training.evaluation import evaluate_corpora, evaluate_live

    corpora = training_data.corpora()
    if bool(corpora) == bool(training_data.all_files):
        raise invalid("Give either labelled files or --data.")
    if learner is not Learner.BLEND and (papers or not corpora):
        raise invalid("--learner goes with --data, and not with --papers. Leave it out.")
    examples = training_data.examples(flags)
    if papers:
        if not corpora or plots:
            raise invalid("--papers goes with --data, and draws no plots.")
        return _say_replications(corpora)
    settings = load_settings()
    with progress_bars() as progress:
        if corpora:
            sections = evaluate_corpora(corpora, learner, settings.method, progress)
        else:
            sections = [evaluate_live(examples, settings, progress)]
    for section in sections:
        say_figures(section.title, section.rows)
    if plots and sections:
        from ml.research.plots import draw_plots

        for path in draw_plots(sections[0].plotted, settings.method, plots):
            say(f"Drew {path}.")
    return None


def _say_replications(corpora: "Corpora") -> None:
    from core.settings import load_settings
    from ml.research.papers import replications

    with progress_bars() as progress:
        rows = list(replications(corpora, load_settings().method, progress))
    if not rows:
        raise invalid(
            f"{corpora.folder} has none of the papers' corpora. docs/models.md names them."
        )
    say("Accuracy, as the mean of five random splits:")
    say_table(_PAPERS, map(astuple, rows))
