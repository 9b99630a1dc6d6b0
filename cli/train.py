"""`newsweave train`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from cli import article_options as shared
from cli.console import progress_bars, say, warn
from cli.tables import say_figures
from core.errors import invalid
from core.examples import Example
from core.learners import Learner

if TYPE_CHECKING:
    from workflows.training import TrainingReport

Data = Annotated[Path | None, typer.Option(help="A folder of corpora, as JSON Lines in articles/.")]
Most = Annotated[
    int | None, typer.Option(min=1, help="With --data: use so many of each label in a corpus.")
]
ChosenLearner = Annotated[Learner, typer.Option(help="The blend is of the other three.")]


def train(
    files: shared.LabelledFiles = None,
    from_store: Annotated[
        bool, typer.Option("--from-store", help="Learn from the articles that people decided.")
    ] = False,
    data: Data = None,
    most: Most = None,
    output: Annotated[
        Path | None, typer.Option(help="With --data: write the models here, not make them live.")
    ] = None,
    learner: ChosenLearner = Learner.BLEND,
    fake: shared.FakeFiles = None,
    real: shared.RealFiles = None,
    column: shared.Columns = None,
    label: shared.Label = None,
    fake_value: shared.FakeValue = None,
    date_order: shared.Dates = None,
    encoding: shared.Encoding = None,
    sheet: shared.Sheet = None,
) -> None:
    """Train the message model, and make it live if it does no worse on held-back articles.

    Files and the store add to the live model; --data starts from nothing.
    """
    from core.settings import load_settings
    from ml.training.corpora import Corpora
    from workflows.training import export_models, train_on_corpora, train_on_examples

    given = files or [], fake or [], real or []
    if bool(data) == (any(given) or from_store):
        raise invalid("Give labelled files, --from-store or both; or else --data.")
    if (output or most) and not data:
        raise invalid("--output and --most go with --data. Leave them out.")
    settings = load_settings()
    options = shared.article_options(column, label, fake_value, date_order, encoding, sheet)
    examples = shared.labelled_examples(*given, options) + (_decided() if from_store else [])
    names = [file.name for own in given for file in own] + ["the store"] * from_store
    with progress_bars() as progress:
        if data and output:
            version = export_models(Corpora(data, most), output, learner, settings.method, progress)
            return say(f"Wrote version {version} to {output}.")
        if data:
            report = train_on_corpora(Corpora(data, most), learner, settings, progress)
        else:
            report = train_on_examples(examples, ", ".join(names), learner, settings, progress)
    return _say_report(report)


def _decided() -> list[Example]:
    from cli.running import with_store
    from graph.examples import decided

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
