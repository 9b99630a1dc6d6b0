"""Training the models from a folder of labelled data."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from core.errors import invalid
from core.method import Method
from core.progress import Progress, silent
from ml.bundle import Bundle, save_bundle
from ml.training.corpora import read_articles, read_topics
from ml.training.figures import MessageFigures, TopicFigures
from ml.training.message import train_message
from ml.training.topic import train_topic


@dataclass(frozen=True, slots=True)
class TrainingReport:
    version: str
    tone_share: float
    message: list[MessageFigures]
    topic: list[TopicFigures]


def train_models(
    data: Path, output: Path, method: Method, progress: Progress = silent
) -> TrainingReport:
    """Models that are already in `output` stay as they are unless training succeeds."""
    progress("Reading the data")
    articles, headlines = read_articles(data), read_topics(data)
    with _writing_to(output):
        output.mkdir(parents=True, exist_ok=True)
    progress("Training the topic model")
    topic = train_topic(headlines)
    message = train_message(articles, method, progress)
    with _writing_to(output):
        version = save_bundle(Bundle(message.model, message.tone_share), output)
    return TrainingReport(version, message.tone_share, message.figures, topic.figures)


@contextmanager
def _writing_to(output: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise invalid(
            f"The models cannot be written to {output} ({error.strerror}). "
            "Give --output a folder that you can write to."
        ) from error
