"""The topic model. It reads an English text's words, and its embedding if there is one."""

import io
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import Self
from zipfile import BadZipFile

import numpy as np

from core.analysis import Embedding
from core.errors import unavailable
from ml.linear import Floats, LinearModel
from ml.text import Passage, words

SHIPPED_TOPICS = Path(__file__).parent / "models" / "topic-en.npz"

# The model learns from headlines with a short summary, and news states its subject first.
_LEAD_WORDS = 100


@dataclass(frozen=True, slots=True)
class Meaning:
    """An embedding with its model's name, since vectors of two models cannot be compared."""

    embedder: str
    vector: Embedding


@dataclass(frozen=True, slots=True, eq=False)
class TopicModel:
    """Two linear models over the same topics, and the factors that calibrate their logits."""

    words: LinearModel
    embedder: str
    meaning_weights: Floats
    meaning_intercepts: Floats
    scale_alone: Floats
    """The factor for the words when there is no embedding."""
    scales_together: Floats
    """The factors for the words and for the meaning."""

    def logits(self, passage: Passage, meaning: Meaning | None) -> Floats:
        """A row for the words, and one for the meaning if this model can read it."""
        rows = [self.words.scores(topic_terms(passage))]
        if meaning and meaning.embedder == self.embedder:
            rows.append(np.array(meaning.vector) @ self.meaning_weights + self.meaning_intercepts)
        return np.array(rows)

    def to_bytes(self) -> bytes:
        archive = io.BytesIO()
        np.savez_compressed(
            archive,
            words=np.frombuffer(self.words.to_bytes(), dtype=np.uint8),
            embedder=np.array(self.embedder),
            meaning_weights=self.meaning_weights,
            meaning_intercepts=self.meaning_intercepts,
            scale_alone=self.scale_alone,
            scales_together=self.scales_together,
        )
        return archive.getvalue()

    @classmethod
    def from_bytes(cls, content: bytes) -> Self:
        with np.load(io.BytesIO(content), allow_pickle=False) as arrays:
            return cls(
                words=LinearModel.from_bytes(arrays["words"].tobytes()),
                embedder=str(arrays["embedder"]),
                meaning_weights=arrays["meaning_weights"],
                meaning_intercepts=arrays["meaning_intercepts"],
                scale_alone=arrays["scale_alone"],
                scales_together=arrays["scales_together"],
            )


def topic_terms(passage: Passage) -> list[str]:
    return words(passage.title_tokens) + words(passage.body_tokens)[:_LEAD_WORDS]


def likeliest_topic(
    model: TopicModel, passage: Passage, meaning: Meaning | None = None
) -> tuple[str, float]:
    """A topic's slug and its calibrated probability."""
    logits = model.logits(passage, meaning)
    scores = (model.scale_alone if len(logits) == 1 else model.scales_together) @ logits
    return model.words.labels[int(scores.argmax())], float(1 / np.exp(scores - scores.max()).sum())


def load_topics(path: Path = SHIPPED_TOPICS) -> TopicModel:
    try:
        return TopicModel.from_bytes(path.read_bytes())
    except (OSError, EOFError, KeyError, ValueError, RuntimeError, BadZipFile, zlib.error) as error:
        raise unavailable(
            f"The topic model {path} is missing or damaged. Install Newsweave again, "
            "or make a new one there with `newsweave train-topics`."
        ) from error


def save_topics(model: TopicModel, path: Path) -> None:
    """An earlier file is replaced only once the new one has been written in full."""
    draft = path.with_name(f"{path.name}.new")
    draft.write_bytes(model.to_bytes())
    draft.replace(path)
