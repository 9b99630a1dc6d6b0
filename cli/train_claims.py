"""`newsweave train-claims`: train the models that recognise a checked claim."""

from pathlib import Path
from typing import Annotated

import typer

from cli.support.console import progress_bars, say
from cli.support.tables import say_table


def train_claims(
    data: Annotated[Path, typer.Option(help="A folder that holds claims/ and articles/.")],
    output: Annotated[
        Path, typer.Option(help="The folder to write to. Newsweave uses the model in ml/models.")
    ],
) -> None:
    """Train the models that tell which checked claim a text is about, and if it asserts it."""
    from core.settings import load_settings
    from workflows.training.claim_models import train_claim_models

    with progress_bars() as progress:
        report = train_claim_models(data, output, load_settings(), progress)
    say("Texts that were given a claim, by cross-validation:")
    say_table(("corpus", "texts", "their own", "another, without theirs"), report.about.figures)
    say("Texts that were given their claim and taken to assert it, by cross-validation:")
    say_table(("corpus", "pairs", "assertions", "denials", "reports"), report.stances.figures)
    say(f"Wrote {report.path}, and the reader beside it.")
