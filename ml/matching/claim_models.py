"""The learned weights for recognising claims. docs/models.md is their card."""

import gzip
import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from math import exp
from pathlib import Path
from typing import Self

import numpy as np
from numpy.typing import NDArray

from core.errors import unavailable
from ml.matching.vocabulary import Vocabulary

SHIPPED_CLAIMS = Path(__file__).parents[1] / "models" / "claims-en.json.gz"


@dataclass(frozen=True, slots=True)
class Logistic:
    intercept: float
    weights: Mapping[str, float]

    def log_odds(self, features: Mapping[str, float]) -> float:
        return self.intercept + sum(self.weights.get(n, 0) * v for n, v in features.items())

    def probability(self, features: Mapping[str, float]) -> float:
        return _probability(self.log_odds(features))


@dataclass(frozen=True, eq=False)
class Network:
    """A neural network with one hidden layer. It can tell a loose post, which leaves most of a
    claim out, from a plain statement that swaps a single word of it. A linear model cannot."""

    inputs: Mapping[str, Sequence[float]]
    """Each feature's weights, one for each hidden unit."""
    biases: Sequence[float]
    outputs: Sequence[float]
    intercept: float

    @cached_property
    def _matrix(self) -> NDArray[np.float64]:
        return np.array(list(self.inputs.values()))

    def log_odds(self, features: Mapping[str, float]) -> float:
        hidden = (
            np.array([features.get(name, 0) for name in self.inputs]) @ self._matrix + self.biases
        )
        return self.intercept + float(np.maximum(hidden, 0) @ self.outputs)


@dataclass(frozen=True, slots=True)
class ClaimModels:
    vocabulary: Vocabulary
    first_look: Logistic
    """Chooses the candidates that are worth embedding."""
    close_look: Network
    """Scores one candidate by itself."""
    about: Logistic
    """Turns that score and those of its rivals into the confidence."""
    asserts: Sequence[Logistic]
    """For a brief text, and for an article."""
    denies: Logistic
    sure_from: Sequence[float]
    """The confidence from which a brief text, and an article, is taken to be about a claim."""
    asserts_from: Sequence[float]
    """The same for the probability that it asserts the claim."""

    def to_bytes(self) -> bytes:
        return gzip.compress(json.dumps(asdict(self), sort_keys=True).encode(), mtime=0)

    @classmethod
    def load(cls, path: Path = SHIPPED_CLAIMS) -> Self:
        try:
            parts = json.loads(gzip.decompress(path.read_bytes()))
            return cls(
                Vocabulary(**parts["vocabulary"]),
                Logistic(**parts["first_look"]),
                Network(**parts["close_look"]),
                Logistic(**parts["about"]),
                [Logistic(**each) for each in parts["asserts"]],
                Logistic(**parts["denies"]),
                parts["sure_from"],
                parts["asserts_from"],
            )
        except (OSError, EOFError, ValueError, KeyError, TypeError) as error:
            raise unavailable(
                f"The claim models in {path} cannot be read. Install Newsweave again."
            ) from error


def _probability(log_odds: float) -> float:
    return 1 / (1 + exp(-max(log_odds, -50)))
