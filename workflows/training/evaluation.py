"""Measuring a learner on public corpora, or the live models on a user's articles."""

from collections.abc import Iterable

from core.errors import invalid
from core.method import Method
from core.progress import Progress, silent
from core.settings import Settings
from core.training import Example, Learner
from ml.lexicons import LANGUAGES
from ml.message.versions import ModelVersions
from ml.training.corpora import Corpora
from ml.training.evaluation import Section, evaluate_language
from ml.training.measures import Predictions, figures
from ml.training.samples import own_samples, public_samples
from ml.training.table import Table
from workflows.training.message_model import require_articles


def evaluate_corpora(
    data: Corpora, learner: Learner, method: Method, progress: Progress = silent
) -> list[Section]:
    progress("Reading the corpora")
    return [
        section
        for samples in require_articles(public_samples(data)).values()
        if any(sample.is_news for sample in samples)
        for section in evaluate_language(samples, learner, method, progress)
    ]


def evaluate_live(
    examples: Iterable[Example], settings: Settings, progress: Progress = silent
) -> Section:
    """Measure the live models, leaving out articles they learned from, which would flatter them."""
    model_versions, method, given = ModelVersions(settings.home), settings.method, list(examples)
    bundle = model_versions.load(model_versions.index().live)
    progress("Scoring the articles")
    found, known = [], 0
    for language, samples in require_articles(own_samples("given", given)).items():
        model = bundle.models[language]
        new = [sample for sample in samples if not sample.is_known_to(model)]
        known += len(samples) - len(new)
        if len({sample.real for sample in new}) == 2:
            found.append(Predictions.by(LANGUAGES[language], model, Table(new, method), method))
    if not found:
        raise invalid(
            "Measuring needs both real and fake articles that the live model has not learned, "
            f"and it has learned {known:,} of these. Add others of both kinds."
        )
    rows = [figures(each, method) for each in found]
    unfit = len(given) - known - sum(row.articles for row in rows)
    title = (
        f"Version {bundle.version}, leaving out {known:,} articles that it learned from "
        f"and {unfit:,} that are short, repeated or in a language that cannot be measured"
    )
    return Section(title, rows, tuple(found))
