"""Training the topic model from a folder of labelled texts, and measuring it."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from core.errors import invalid
from core.progress import Progress, silent
from core.settings import Settings
from ml.embedding import Embedder, load_embedder
from ml.text import Passage
from ml.topic import SHIPPED_TOPICS, Meaning, TopicModel, save_topics
from ml.training.topic import Sample, is_held_back, require_enough, train_topic
from ml.training.topic_corpora import TopicText, read_one_topic, read_topics
from ml.training.topic_figures import TopicFigures, measure

_MOST_CHECKED = 300


@dataclass(frozen=True, slots=True)
class TopicResult:
    corpus: str
    embedded: TopicFigures
    words_only: TopicFigures


@dataclass(frozen=True, slots=True)
class TopicReport:
    path: Path
    held_back: list[TopicResult]
    titles: list[TopicResult]
    checks: list[TopicResult]


def train_topic_model(
    data: Path,
    output: Path,
    checks: Sequence[tuple[str, Path]],
    settings: Settings,
    progress: Progress = silent,
) -> TopicReport:
    """A model that is already in `output` stays as it is unless training succeeds."""
    texts = read_topics(data)
    require_enough(texts)
    checked = [text for topic, path in checks for text in _some(read_one_topic(path, topic))]
    with _writing_to(output):
        output.mkdir(parents=True, exist_ok=True)
    embedder = load_embedder(settings, progress)
    samples = _samples(texts, embedder, "Embedding the texts", progress)
    progress("Training the topic model")
    model = train_topic(samples)
    held_back = [each for each in samples if is_held_back(each.source)]
    titles = [replace(each.source, text="") for each in held_back if each.source.title]
    report = TopicReport(
        output / SHIPPED_TOPICS.name,
        _results(model, held_back),
        _results(model, _samples(titles, embedder, "Measuring on titles", progress)),
        _results(model, _samples(checked, embedder, "Measuring on other corpora", progress)),
    )
    with _writing_to(output):
        save_topics(model, report.path)
    return report


def _some(texts: Sequence[TopicText]) -> list[TopicText]:
    return sorted(texts, key=lambda text: text.lot)[:_MOST_CHECKED]


def _samples(
    texts: Sequence[TopicText], embedder: Embedder, step: str, progress: Progress
) -> list[Sample]:
    samples = []
    for done, each in enumerate(texts):
        progress(step, done, len(texts))
        meaning = Meaning(embedder.name, embedder.embed([each.lead])[0])
        samples.append(Sample(each, Passage.of(each.title, each.text), meaning))
    return samples


def _results(model: TopicModel, samples: Sequence[Sample]) -> list[TopicResult]:
    corpora: dict[str, list[Sample]] = {}
    for each in samples:
        corpora.setdefault(each.source.corpus, []).append(each)
    return [
        TopicResult(name, measure(model, part, embedded=True), measure(model, part, embedded=False))
        for name, part in corpora.items()
    ]


@contextmanager
def _writing_to(output: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise invalid(
            f"The topic model cannot be written to {output} ({error.strerror}). "
            "Give --output a folder that you can write to."
        ) from error
