"""A linear model over TF-IDF terms. Using one needs NumPy alone."""

import io
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]


@dataclass(frozen=True, slots=True, eq=False)
class LinearModel:
    labels: tuple[str, ...]
    rows: dict[str, int]
    """Each known term's row in `idf` and `weights`, in that order."""
    idf: Floats
    weights: Floats
    """A column for each label."""
    intercepts: Floats

    def scores(self, terms: Iterable[str]) -> Floats:
        """A logit for each label."""
        counts = Counter(self.rows[term] for term in terms if term in self.rows)
        if not counts:
            return self.intercepts
        rows = list(counts)
        values = (1 + np.log(list(counts.values()))) * self.idf[rows]
        scores: Floats = values / np.linalg.norm(values) @ self.weights[rows] + self.intercepts
        return scores

    def to_bytes(self) -> bytes:
        archive = io.BytesIO()
        np.savez_compressed(
            archive,
            labels=np.array(self.labels),
            # An array of strings would pad every term to the length of the longest.
            terms=np.frombuffer("\n".join(self.rows).encode(), dtype=np.uint8),
            idf=self.idf.astype(np.float16),
            weights=self.weights.astype(np.float16),
            intercepts=self.intercepts,
        )
        return archive.getvalue()

    @classmethod
    def from_bytes(cls, content: bytes) -> Self:
        with np.load(io.BytesIO(content), allow_pickle=False) as arrays:
            terms = arrays["terms"].tobytes().decode().split("\n")
            return cls(
                labels=tuple(arrays["labels"].tolist()),
                rows={term: row for row, term in enumerate(terms)},
                idf=arrays["idf"].astype(np.float64),
                weights=arrays["weights"].astype(np.float64),
                intercepts=arrays["intercepts"],
            )
