"""What the source signal adds to the text: `python -m benchmarks.source_replay DATA`.

Each article is judged once, as it arrives, from its source's earlier articles. One without a date
takes a random place, so every figure is a mean over seeded orders.
"""

import argparse
import random
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from scipy.optimize import minimize_scalar
from sklearn.metrics import log_loss, roc_auc_score
from sklearn.utils.class_weight import compute_sample_weight

from benchmarks.publishers import START, Publishers
from benchmarks.unseen_readings import Read, unseen_readings
from core.errors import Refusal
from core.method import Method
from core.platforms import PLATFORMS
from core.ratings import Inspection, Rating
from core.verdict_inputs import VerdictInputs
from core.votes import Choice, Review
from ingest.sources.source_lists import read_ratings
from ingest.tables import TableOptions
from ingest.urls import parse_domain
from trust.lookalikes import Lookalikes, is_cleared
from trust.source_signal import source_signal_of
from trust.verdict import decide

CORPORA = ("webis", "politifact")
ORDERS = 5
REVIEWED = 0.05
TEXT = "text alone"

Inspector = Callable[[str], Inspection]
Judged = Sequence[tuple[VerdictInputs, bool]]
"""Each case as it stood on arrival, and whether its article is real."""


@dataclass(frozen=True, slots=True)
class Figures:
    auc: float
    real_called_fake: float
    fake_called_fake: float
    fake_called_real: float
    loss: float


def listed_ratings(path: Path) -> dict[str, float]:
    return {
        row.domain: row.value
        for row in read_ratings(path, TableOptions())
        if isinstance(row, Rating) and row.scope is None and row.value is not None
        if row.domain not in PLATFORMS
    }


def inspector(ratings: Mapping[str, float], method: Method) -> Inspector:
    index = Lookalikes(site for site, value in ratings.items() if value >= method.trusted_from)

    def inspect(domain: str) -> Inspection:
        imitation = None if is_cleared(ratings.get(domain)) else index.imitated(domain)
        return Inspection(domain, ratings.get(domain), imitation=imitation)

    return cache(inspect)


@cache
def publisher(url: str | None) -> str | None:
    try:
        return parse_domain(url) if url else None
    except Refusal:
        return None


def in_order(articles: Sequence[Read], chance: random.Random) -> list[Read]:
    shuffled = chance.sample(articles, len(articles))
    dated = iter(sorted((a for a in shuffled if a.published), key=lambda a: a.published or ""))
    return [next(dated) if article.published else article for article in shuffled]


def replay(articles: Sequence[Read], inspect: Inspector, share: float, seed: int) -> Judged:
    """A share of the articles is reviewed on arrival. Those count for their source, unscored."""
    chance, method = random.Random(seed), Method()
    ordered, publishers, judged = in_order(articles, chance), Publishers(method), []
    reviewed = set(chance.sample(range(len(ordered)), round(share * len(ordered))))
    for number, article in enumerate(ordered):
        inputs, domain = article.inputs, publisher(article.url)
        if domain:
            reading = source_signal_of(publishers.records[domain], None, inspect(domain), method)
            inputs = replace(inputs, source=reading)
        if number in reviewed:
            choice = Choice.REAL if article.real else Choice.FAKE
            inputs = replace(inputs, review=Review(choice, "", False, START))
        else:
            judged.append((inputs, article.real))
        if domain:
            publishers.publish(domain, number, inputs, article.topic)
    return judged


def replays(
    articles: Sequence[Read], unrated: Inspector, rated: Inspector
) -> dict[str, list[Judged]]:
    ways = {
        "source history": (unrated, 0.0),
        "5% reviewed": (unrated, REVIEWED),
        "Lin list": (rated, 0.0),
    }
    return {TEXT: [[(article.inputs, article.real) for article in articles]]} | {
        name: [replay(articles, inspect, share, seed) for seed in range(ORDERS)]
        for name, (inspect, share) in ways.items()
    }


def measured(judged: Judged, weight: float) -> Figures:
    """An article without a score counts as .5. The loss weighs both classes alike."""
    method, real = Method(source_weight=weight), np.array([real for _, real in judged])
    found = [decide(inputs, method, START).score for inputs, _ in judged]
    scores = np.array([0.5 if score is None else score for score in found])
    return Figures(
        roc_auc_score(real, scores),
        np.mean(scores[real] <= method.fake_up_to),
        np.mean(scores[~real] <= method.fake_up_to),
        np.mean(scores[~real] >= method.real_from),
        log_loss(real, scores, sample_weight=compute_sample_weight("balanced", real)),
    )


def running_mean_auc(articles: Sequence[Read], seed: int) -> float:
    """The plain rival: an article's own score, averaged with that of its source's earlier ones."""
    method, ordered = Method(real_from_wording=True), in_order(articles, random.Random(seed))
    earlier: dict[str | None, list[float]] = {}
    scores = []
    for article in ordered:
        own, domain = decide(article.inputs, method, START).score, publisher(article.url)
        history = earlier.setdefault(domain, []) if domain and domain not in PLATFORMS else []
        scores.append(((own or 0.5) + (np.mean(history) if history else 0.5)) / 2)
        history += [] if own is None else [own]
    return float(roc_auc_score([article.real for article in ordered], scores))


def best_weight(runs: Sequence[Judged]) -> float:
    def loss(weight: float) -> float:
        return sum(measured(judged, float(weight)).loss for judged in runs)

    return round(float(minimize_scalar(loss, bounds=(0, 10), options={"xatol": 0.05}).x), 1)


def fitted_weight(corpus: str, ways: Mapping[str, list[Judged]]) -> float:
    """One weight has to serve with and without reviews and lists, so it is fitted on them all."""
    firsts = {name: runs[0] for name, runs in ways.items() if name != TEXT}
    weight = best_weight(list(firsts.values()))
    each = ", ".join(f"{name} {best_weight([run])}" for name, run in firsts.items())
    print(f"Weight fitted on {corpus}: {weight} (apart: {each})", flush=True)
    return weight


def report(title: str, ways: Mapping[str, list[Judged]], weight: float) -> dict[str, float]:
    print(f"{title}: {weight}")
    aucs = {}
    for name, runs in ways.items():
        found = [measured(judged, weight) for judged in runs]
        each = [figures.auc for figures in found]
        aucs[name] = float(np.mean(each))
        print(
            f"  {name:15} AUC {aucs[name]:.3f} ({min(each):.3f} to {max(each):.3f}), "
            f"real called fake {np.mean([f.real_called_fake for f in found]):.1%}, "
            f"fake called fake {np.mean([f.fake_called_fake for f in found]):.1%}, "
            f"fake called real {np.mean([f.fake_called_real for f in found]):.1%}, "
            f"log loss {np.mean([f.loss for f in found]):.3f}",
            flush=True,
        )
    return aucs


def draw(aucs: Mapping[str, Mapping[str, float]], folder: Path) -> None:
    figure = Figure(figsize=(8, 2.4), layout="constrained")
    for axes, (corpus, found) in zip(figure.subplots(1, 2, sharey=True), aucs.items(), strict=True):
        axes.barh(list(found), list(found.values()))
        axes.axvline(found[TEXT], color="black", linestyle=":")
        axes.set(title=corpus, xlabel="AUC (dotted: text alone)", xlim=(0.5, 1), ylim=(3.5, -0.5))
    folder.mkdir(parents=True, exist_ok=True)
    figure.savefig(folder / "source-replay.png", dpi=90)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="a folder that holds articles/ and domains/")
    parser.add_argument("--cache", type=Path, help="a folder to keep the models' readings in")
    parser.add_argument("--plots", type=Path, help="a folder to draw source-replay.png in")
    given, method = parser.parse_args(), Method()
    ratings = listed_ratings(given.data / "domains" / "lin-2023-domain-quality.csv")
    unrated, rated = inspector({}, method), inspector(ratings, method)
    read = {corpus: unseen_readings(given.data, corpus, given.cache) for corpus in CORPORA}
    ways = {corpus: replays(read[corpus], unrated, rated) for corpus in CORPORA}
    weights = {corpus: fitted_weight(corpus, ways[corpus]) for corpus in CORPORA}
    aucs = {}
    for corpus, other in zip(CORPORA, reversed(CORPORA), strict=True):
        aucs[corpus] = report(f"{corpus}, weight from {other}", ways[corpus], weights[other])
        report(f"{corpus}, default weight", ways[corpus], method.source_weight)
        plain = np.mean([running_mean_auc(read[corpus], seed) for seed in range(ORDERS)])
        print(f"  a plain running mean: AUC {plain:.3f}")
    if given.plots:
        draw(aucs, given.plots)


if __name__ == "__main__":
    main()
