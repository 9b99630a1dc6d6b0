"""Whether a cross-encoder orders the best ten fact-checks better: `python -m benchmarks.rerank`.

It needs no server: TF-IDF stands in for the full-text index in bringing up candidates, which
Newsweave's own fused score then orders.
"""

import argparse
import random
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.stats import ttest_rel
from sklearn.feature_extraction.text import TfidfVectorizer

from benchmarks.data import Row, rows
from benchmarks.fact_checks import average_precision
from core.evidence import FactCheck
from core.progress import silent
from core.settings import Settings
from ml.embedding import Embedder, lead, load_embedder
from ml.extra import sentence_transformers
from ml.hub import Pretrained
from ml.matching import Document, claim_text, compare

SEED = 0
TWEETS = 200
CANDIDATES = 20
RERANKED = 10
MODEL = Pretrained(
    "reranking",
    "cross-encoder/ms-marco-MiniLM-L6-v2",
    ("config.json", "tokenizer.json", "tokenizer_config.json", "model.safetensors"),
)


@dataclass(frozen=True, slots=True)
class Found:
    check: FactCheck
    similarity: float


class Index:
    def __init__(self, checks: list[FactCheck], embedder: Embedder, kept: Path | None) -> None:
        texts = [claim_text(check) for check in checks]
        self._checks, self._embedder = checks, embedder
        self._words = TfidfVectorizer(sublinear_tf=True, stop_words="english")
        self._weights = self._words.fit_transform(texts)
        if kept and kept.exists():
            self._vectors = np.load(kept)
        else:
            self._vectors = np.array(embedder.embed(texts), dtype=np.float32)
            if kept:
                np.save(kept, self._vectors)

    def search(self, text: str) -> list[Found]:
        cosines = self._vectors @ np.float32(self._embedder.embed([lead(None, text)])[0])
        shared = (self._weights @ self._words.transform([text]).T).toarray().ravel()
        tweet, found = Document.of(None, text), []
        for at in np.union1d(np.argsort(-cosines)[:CANDIDATES], np.argsort(-shared)[:CANDIDATES]):
            check = self._checks[at]
            if match := compare(tweet, Document.of(check.title, check.claim), float(cosines[at])):
                found.append(Found(check, match.similarity))
        return sorted(found, key=lambda each: -each.similarity)[:RERANKED]


def ranked(found: list[Found], scores: NDArray[Any]) -> list[str | None]:
    return [found[at].check.external_id for at in np.argsort(-scores, kind="stable")]


def measure(index: Index, tweets: list[Row]) -> None:
    library = sentence_transformers()
    with MODEL.loading(Settings(), silent) as folder:
        model = library.CrossEncoder(str(folder), device="cpu", local_files_only=True)
    precisions, seconds = [], 0.0
    for tweet in tweets:
        found = index.search(tweet["text"])
        pairs = [(tweet["text"], claim_text(each.check)) for each in found]
        start = time.process_time()
        logits = np.array(model.predict(pairs, show_progress_bar=False))
        seconds += time.process_time() - start
        fused, crossed = np.array([each.similarity for each in found]), 1 / (1 + np.exp(-logits))
        orders = (fused, crossed, (fused + crossed) / 2)
        precisions.append(
            [average_precision(ranked(found, each), tweet["matches"]) for each in orders]
        )
    print(f"{len(tweets)} tweets, {seconds / len(tweets):.2f} s each in the cross-encoder")
    report(*np.transpose(precisions))


def report(fused: NDArray[Any], *others: NDArray[Any]) -> None:
    print(f"fused: MAP@5 {fused.mean():.3f}")
    for name, other in zip(("cross-encoder", "mean of both"), others, strict=True):
        low, high = ttest_rel(other, fused).confidence_interval()
        print(f"{name}: MAP@5 {other.mean():.3f}, gain {low:+.3f} to {high:+.3f} (95%)")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="holds checkthat-{verified,train}.jsonl.gz")
    parser.add_argument("--vectors", type=Path, help="a .npy file to keep the claims' vectors in")
    options = parser.parse_args()
    checks = [
        FactCheck(row["claim"], row["title"], external_id=row["id"])
        for row in rows(options.folder / "checkthat-verified.jsonl.gz")
    ]
    tweets = random.Random(SEED).sample(rows(options.folder / "checkthat-train.jsonl.gz"), TWEETS)
    measure(Index(checks, load_embedder(Settings()), options.vectors), tweets)


if __name__ == "__main__":
    main()
