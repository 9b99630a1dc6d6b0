"""`newsweave train-topics`: train the topic model."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from cli.support.console import progress_bars, say
from cli.support.tables import say_table
from core.errors import invalid

if TYPE_CHECKING:
    from workflows.training.topic_model import TopicResult

_COLUMNS = ("corpus", "reads", "texts", "accuracy", "macro F1", "confidence", "calibration error")


def train_topics(
    data: Annotated[Path, typer.Option(help="A folder of JSON Lines with title, text and topic.")],
    output: Annotated[
        Path, typer.Option(help="The folder to write to. Newsweave uses the model in ml/models.")
    ],
    measure_on: Annotated[
        list[str] | None,
        typer.Option(
            metavar="TOPIC=FILE", help="Also measure on a corpus about one topic. Can be repeated."
        ),
    ] = None,
) -> None:
    """Train the topic model, and measure it on texts that it did not see."""
    from core.settings import load_settings
    from workflows.training.topic_model import train_topic_model

    checks = [_topic_and_file(each) for each in measure_on or ()]
    with progress_bars() as progress:
        report = train_topic_model(data, output, checks, load_settings(), progress)
    _say_results("The fifth that was held back:", report.held_back)
    _say_results("The same, from titles alone:", report.titles)
    _say_results("Corpora about one topic:", report.checks)
    for result in report.held_back:
        scores = ", ".join(f"{topic} {f1:.3f}" for topic, f1 in result.embedded.f1.items())
        say(f"F1 on held-back {result.corpus}: {scores}")
    say(f"Wrote {report.path}.")


def _topic_and_file(given: str) -> tuple[str, Path]:
    topic, _, file = given.partition("=")
    if not file:
        raise invalid(f"--measure-on {given} names no file. Write it like sports=matches.jsonl.")
    return topic, Path(file)


def _say_results(heading: str, results: Sequence["TopicResult"]) -> None:
    if not results:
        return
    say(heading)
    say_table(_COLUMNS, (row for result in results for row in _rows(result)))


def _rows(result: "TopicResult") -> Iterator[tuple[object, ...]]:
    for reads, each in (("both", result.embedded), ("words", result.words_only)):
        shares = each.accuracy, each.macro_f1, each.mean_confidence, each.calibration_error
        yield result.corpus, reads, each.texts, *shares
