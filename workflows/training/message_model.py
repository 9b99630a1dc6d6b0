"""Training message models, and making them live if they do no worse than those that are."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from core.errors import Refusal, invalid
from core.method import Method
from core.progress import Progress, silent
from core.settings import Settings
from core.training import Example, Learner
from ml.language import ENGLISH
from ml.lexicons import LANGUAGES
from ml.message.bundle import bundle_files, write_files
from ml.message.features import FEWEST_WORDS
from ml.message.model import MessageModel
from ml.message.versions import ModelVersions
from ml.training.corpora import Corpora
from ml.training.measures import Figures, Predictions, figures
from ml.training.message import FEWEST_TO_LEARN, build_on, corpora_table, train_message
from ml.training.samples import (
    Sample,
    by_language,
    own_samples,
    public_samples,
    require_both,
    split,
)
from ml.training.table import Table

_FEWEST_HELD_BACK = 10

Trainer = Callable[[MessageModel, list[Sample]], MessageModel]


@dataclass(frozen=True, slots=True)
class Trial:
    """The live model of one language and its challenger, on articles that neither learned from."""

    language: str
    learned: int
    live: Figures
    new: Figures

    @property
    def passed(self) -> bool:
        return self.new.is_no_worse_than(self.live)


@dataclass(frozen=True, slots=True)
class TrainingReport:
    trials: list[Trial]
    skipped: list[str]
    """Why a language was not trained."""
    version: str | None
    """None if the live models stay."""


def train_on_examples(
    examples: Iterable[Example],
    origin: str,
    learner: Learner,
    settings: Settings,
    progress: Progress = silent,
) -> TrainingReport:
    def trainer(live: MessageModel, samples: list[Sample]) -> MessageModel:
        return build_on(live, Table(samples, settings.method), learner, progress)

    progress("Reading the articles")
    samples = own_samples(origin, examples)
    return _challenge(samples, trainer, f"{learner} on {origin}", settings, only_new=True)


def train_on_corpora(
    data: Corpora, learner: Learner, settings: Settings, progress: Progress = silent
) -> TrainingReport:
    def trainer(_: MessageModel, samples: list[Sample]) -> MessageModel:
        return train_message(corpora_table(samples, settings.method), learner, progress)

    note = f"{learner} on {data.folder.name}, from nothing"
    return _challenge(_news(data, progress), trainer, note, settings, only_new=False)


def export_models(
    data: Corpora, output: Path, learner: Learner, method: Method, progress: Progress = silent
) -> str:
    """Learn from all of the corpora, as for shipping. Returns the version."""
    languages = by_language(_news(data, progress))
    if ENGLISH not in languages:
        raise invalid(f"{data.folder} has no labelled English articles. Add some.")
    output.mkdir(parents=True, exist_ok=True)
    tables = {language: corpora_table(own, method) for language, own in languages.items()}
    models = {name: train_message(table, learner, progress) for name, table in tables.items()}
    version, files = bundle_files(models)
    write_files(files, output)
    return version


def require_articles(samples: list[Sample]) -> dict[str, list[Sample]]:
    """Group the usable articles by language, and refuse if there are none."""
    if not samples:
        raise invalid(
            f"There is no article labelled real or fake, in {' or '.join(LANGUAGES.values())}, "
            f"of {FEWEST_WORDS} words or more. Check the label and text columns, or add articles."
        )
    return by_language(samples)


def _news(data: Corpora, progress: Progress) -> list[Sample]:
    progress("Reading the corpora")
    return [sample for sample in public_samples(data) if sample.is_news]


def _challenge(
    samples: list[Sample], trainer: Trainer, note: str, settings: Settings, only_new: bool
) -> TrainingReport:
    model_versions = ModelVersions(settings.home)
    replacing = model_versions.index().live
    live = model_versions.load(replacing).models
    parts, skipped = _parts(samples, live, only_new)
    trials, winners = [], {}
    for language, (learned, held_back) in parts.items():
        new, table = trainer(live[language], learned), Table(held_back, settings.method)
        both = (
            figures(Predictions.by(name, model, table, settings.method), settings.method)
            for name, model in (("live", live[language]), ("new", new))
        )
        trials.append(Trial(LANGUAGES[language], len(learned), *both))
        if trials[-1].passed:
            winners[language] = new
    version = model_versions.install({**live, **winners}, replacing, note) if winners else None
    return TrainingReport(trials, skipped, version)


def _parts(
    samples: list[Sample], live: Mapping[str, MessageModel], only_new: bool
) -> tuple[dict[str, tuple[list[Sample], list[Sample]]], list[str]]:
    """Split each language's articles into training and test parts, or say why it is skipped."""
    parts, skipped = {}, []
    mend = "Articles that the live model has learned do not count. Add more."
    for language, own in require_articles(samples).items():
        learned, held_back = split(own, live[language])
        if only_new:
            learned = [each for each in learned if each.digest not in live[language].seen]
        name = LANGUAGES[language]
        try:
            require_both(learned, FEWEST_TO_LEARN, f"The {name} part to learn from", mend)
            require_both(held_back, _FEWEST_HELD_BACK, f"The {name} fifth to hold back", mend)
            parts[language] = learned, held_back
        except Refusal as refusal:
            skipped.append(refusal.message)
    if not parts:
        raise invalid("\n".join(skipped))
    return parts, skipped
