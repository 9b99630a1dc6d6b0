"""The options that give `train` and `evaluate` their data: labelled files or corpora."""

from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from cli.support.console import warn_of_row
from cli.support.file_options import FORMATS, ArticleFlags
from core.errors import invalid
from core.training import Example, Learner

if TYPE_CHECKING:
    from ml.training.corpora import Corpora

ChosenLearner = Annotated[
    Learner, typer.Option(case_sensitive=False, help="`blend` combines the other three.")
]


@dataclass(frozen=True, slots=True)
class TrainingData:
    files: Annotated[list[Path] | None, typer.Argument(help=f"Labelled {FORMATS}")] = None
    fake: Annotated[list[Path] | None, typer.Option(help="A file of only fake articles.")] = None
    real: Annotated[list[Path] | None, typer.Option(help="A file of only real articles.")] = None
    data: Annotated[
        Path | None, typer.Option(help="A folder of corpora, as JSON Lines in articles/.")
    ] = None
    per_label: Annotated[
        int | None,
        typer.Option(min=1, help="With --data: use at most this many of each label in a corpus."),
    ] = None

    @property
    def all_files(self) -> list[Path]:
        return [*(self.files or ()), *(self.fake or ()), *(self.real or ())]

    def corpora(self) -> "Corpora | None":
        from ml.training.corpora import Corpora

        if self.per_label and not self.data:
            raise invalid("--per-label goes with --data. Leave it out.")
        return Corpora(self.data, self.per_label) if self.data else None

    def examples(self, flags: ArticleFlags) -> list[Example]:
        from core.votes import Choice
        from workflows.training.labelled_files import read_examples

        if not self.all_files and flags != ArticleFlags():
            raise invalid(
                "--column, --encoding, --sheet, --label, --fake-value and --date-order go with "
                "labelled files. Leave them out."
            )
        options = flags.for_articles()
        readings = [(file, options) for file in self.files or ()] + [
            (file, replace(options, label=label, fake_value=None))
            for label, own in ((Choice.FAKE, self.fake), (Choice.REAL, self.real))
            for file in own or ()
        ]
        return [
            example
            for file, how in readings
            for example in read_examples(file, how, partial(warn_of_row, file.name))
        ]
