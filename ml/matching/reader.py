"""The reader: a small transformer that reads a claim and a passage together.

An embedding sees each text alone, so it cannot tell who does what to whom. The reader can. Its
scores go into the two models beside the measures of words. docs/models.md is its card.
"""

from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Self

import numpy as np
from tokenizers import Tokenizer

from core.errors import unavailable
from core.evidence import Stance
from ml.embedding import onnx_session

SHIPPED_READER = Path(__file__).parents[1] / "models" / "claims-en.onnx"
STANCE_ORDER = (Stance.AGREES, Stance.CONTRADICTS, Stance.NEUTRAL)
"""Of the outputs that follow the first, which says whether the passage is about the claim."""

_TOKENS = 112
# Ample for that many tokens. The tokenizer pairs up all that it cuts off, in quadratic time.
_CHARACTERS = 1_500
_REMEMBERED = 256


@dataclass(frozen=True, slots=True)
class Reading:
    """Each is in log-odds. The last three take it that the passage is about the claim."""

    about: float
    asserts: float
    denies: float
    reports: float


def for_pairs(tokenizer: Tokenizer) -> Tokenizer:
    tokenizer.enable_truncation(_TOKENS)
    return tokenizer


class Reader:
    """Threads can share one. It has the vocabulary of the embedding model."""

    def __init__(self, weights: bytes, tokenizer: Tokenizer) -> None:
        self._session, self._tokenizer = onnx_session(weights), for_pairs(tokenizer)
        self.read = lru_cache(_REMEMBERED)(self._read)

    @classmethod
    def load(cls, tokenizer: Tokenizer, path: Path = SHIPPED_READER) -> Self:
        try:
            return cls(path.read_bytes(), tokenizer)
        except Exception as error:  # The runtime's errors share no narrower base.
            raise unavailable(
                f"The claim reader in {path} cannot be read. Install Newsweave again."
            ) from error

    def _read(self, claim: str, passage: str) -> Reading:
        tokens = self._tokenizer.encode(claim[:_CHARACTERS], passage[:_CHARACTERS])
        inputs = {"words": np.array([tokens.ids]), "sides": np.array([tokens.type_ids])}
        about, *stances = self._session.run(None, inputs)[0][0].tolist()
        odds = (stances[at] - np.logaddexp(stances[at - 1], stances[at - 2]) for at in range(3))
        return Reading(about, *map(float, odds))
