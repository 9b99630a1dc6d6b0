"""Marche et al.'s simulations of source trust: `python -m benchmarks.trust_simulations`.

Articles are on one topic, and their feedback is 1 (real) or -1 (fake), as in the paper.
"""

import argparse
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from matplotlib.figure import Figure

from benchmarks.publishers import Publishers
from core.analysis import Reading
from core.method import Method
from core.verdict_inputs import VerdictInputs
from trust.sources import score_source

RUNS = 100
REAL, FAKE = 1, -1

Curves = Mapping[str, Sequence[float]]


class Request(NamedTuple):
    article: int
    feedback: int
    readers: int = 1
    domain: str = "herald.example"


def trust_after_each(requests: Iterable[Request]) -> list[float]:
    method = Method()
    publishers, scores = Publishers(method), []
    for article, feedback, readers, domain in requests:
        inputs = VerdictInputs(Reading(feedback, 1, ""), Reading(None, 0, ""))
        publishers.publish(domain, article, inputs, readers=readers)
        trust = score_source(domain, publishers.records[domain], method).trust
        assert trust is not None
        scores.append(trust.score)
    return scores


def in_turn(feedbacks: Iterable[int], first: int = 0) -> list[Request]:
    return [Request(number, feedback) for number, feedback in enumerate(feedbacks, first)]


def behaviour() -> Curves:
    return {
        "150 real": trust_after_each(in_turn([REAL] * 150)),
        "50 real, 100 fake": trust_after_each(in_turn([REAL] * 50 + [FAKE] * 100)),
        "50 fake, 100 real": trust_after_each(in_turn([FAKE] * 50 + [REAL] * 100)),
    }


def popular_fake() -> Curves:
    before, after = in_turn([REAL] * 20), in_turn([FAKE] * 20 + [REAL] * 70, first=21)
    counted = [Request(20, FAKE, readers) for readers in range(1, 21)]
    return {
        "readers counted": trust_after_each(before + counted + after),
        "readers ignored": trust_after_each(before + [Request(20, FAKE)] * 20 + after),
    }


def detector_error() -> Curves:
    """The mean of many runs, for a source whose articles are all real."""
    chance = np.random.default_rng(0).random((RUNS, 150))
    return {
        f"{error:.0%} error": np.mean(
            [
                trust_after_each(in_turn(np.where(run < error, FAKE, REAL).tolist()))
                for run in chance
            ],
            axis=0,
        ).tolist()
        for error in (0, 0.1, 0.2, 0.3)
    }


def new_name() -> Curves:
    def renamed(feedback: int) -> list[float]:
        later = [Request(number, feedback, domain="renamed.example") for number in range(50, 150)]
        return trust_after_each(in_turn([FAKE] * 50) + later)

    return {
        "same name, fake": trust_after_each(in_turn([FAKE] * 150)),
        "new name, fake": renamed(FAKE),
        "same name, real": trust_after_each(in_turn([FAKE] * 50 + [REAL] * 100)),
        "new name, real": renamed(REAL),
    }


SIMULATIONS: tuple[tuple[str, Callable[[], Curves], tuple[int, ...]], ...] = (
    ("A change of behaviour", behaviour, (50, 75, 150)),
    ("20 real, one fake read 20 times, 20 fake, 70 real", popular_fake, (20, 40, 60, 130)),
    ("A truthful source, a detector that errs", detector_error, (50, 150)),
    ("Starting again after 50 fakes", new_name, (50, 51, 60, 150)),
)


def summary(scores: Sequence[float], steps: Sequence[int]) -> str:
    crossings = np.flatnonzero(np.diff(np.array(scores) > 0.5)) + 2
    shown = ", ".join(f"{scores[step - 1]:.2f} at {step}" for step in steps)
    return f"{shown}; crosses .5 at {crossings.tolist()}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plots", type=Path, help="a folder to draw source-trust.png in")
    folder = parser.parse_args().plots
    figure = Figure(figsize=(10, 6.5), layout="constrained")
    for axes, (title, run, steps) in zip(figure.subplots(2, 2).flat, SIMULATIONS, strict=True):
        print(title)
        for name, scores in run().items():
            print(f"  {name}: {summary(scores, steps)}")
            axes.plot(range(1, len(scores) + 1), scores, label=name)
        axes.set(title=title, xlabel="Requests", ylabel="Trust", ylim=(0, 1))
        axes.grid(alpha=0.3)
        axes.legend(fontsize="small")
    if folder:
        folder.mkdir(parents=True, exist_ok=True)
        figure.savefig(folder / "source-trust.png", dpi=85)


if __name__ == "__main__":
    main()
