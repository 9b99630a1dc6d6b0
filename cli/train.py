"""`newsweave train`: train the wording model."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from cli.support.console import progress_bars, say, warn
from cli.support.file_options import ArticleFlags
from cli.support.option_groups import with_groups
from cli.support.tables import say_figures
from cli.support.training_data import ChosenLearner, TrainingData
from core.errors import invalid
from core.training import Example, Learner

if TYPE_CHECKING:
    from workflows.training.message_model import TrainingReport


@with_groups
def train(
    training_data: TrainingData,
    flags: ArticleFlags,
    from_store: Annotated[
        bool, typer.Option("--from-store", help="Learn from the articles that people decided.")
    ] = False,
    output: Annotated[
        Path | None, typer.Option(help="With --data: write the models here instead of going live.")
    ] = None,
    learner: ChosenLearner = Learner.BLEND,
) -> None:
    """Train the message model, and make it live if it does no worse on held-back articles.

    Files and the store add to the live model; --data starts from nothing.
    """
    from core.settings import load_settings
    from workflows.training.message_model import export_models, train_on_corpora, train_on_examples

    corpora = training_data.corpora()
    if bool(corpora) == bool(training_data.all_files or from_store):
        raise invalid("Give labelled files, --from-store or both; or else --data.")
    if output and not corpora:
        raise invalid("--output goes with --data. Leave it out.")
    settings = load_settings()
    examples = training_data.examples(flags) + (_decided() if from_store else [])
    names = [file.name for file in training_data.all_files] + ["the store"] * from_store
    with progress_bars() as progress:
        if corpora and output:
            version = export_models(corpora, output, learner, settings.method, progress)
            return say(f"Wrote version {version} to {output}.")
        if corpora:
            report = train_on_corpora(corpora, learner, settings, progress)
        else:
            report = train_on_examples(examples, ", ".join(names), learner, settings, progress)
    return _say_report(report)


def _decided() -> list[Example]:
    from cli.support.running import with_store
    from graph.training.examples import decided

    return with_store(lambda store, _: decided(store))


def _say_report(report: "TrainingReport") -> None:
    for reason in report.skipped:
        warn(f"Skipped: {reason}")
    for trial in report.trials:
        outcome = "no worse" if trial.passed else "worse"
        title = f"{trial.language}, learned from {trial.learned:,}, does {outcome} on the rest"
        say_figures(title, [trial.live, trial.new])
    if report.version:
        say(f"Version {report.version} is live. `newsweave rescore` applies it to stored articles.")
    else:
        say("The live model stays.")
