"""The stance model on Symmetric FEVER: `python -m benchmarks.stance FILE [--tuning]`."""

import argparse
import random
import re
import time
from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path

from benchmarks.data import rows
from core.evidence import Stance
from core.settings import Settings
from ml.stance import CONFIDENCE, StanceModel, confident_stance, settled_stance

SEED = 0
REPORTED_FAMILIES = slice(0, 30)
TUNING_FAMILIES = slice(30, 50)
THRESHOLDS = (0, 0.8, 0.9, 0.95, 0.98, 0.99)
LABELS = {"SUPPORTS": Stance.AGREES, "REFUTES": Stance.CONTRADICTS}


@dataclass(frozen=True, slots=True)
class Pair:
    evidence: str
    claim: str
    stance: Stance


def families(path: Path) -> list[list[Pair]]:
    """A pair and its three rewrites share sentences, so they stay on one side of the split."""
    found = defaultdict(list)
    for row in rows(path):
        pair = Pair(row["evidence"], row["claim"], LABELS[row["label"]])
        found[re.sub(r"0{6}\d$", "", row["id"])].append(pair)
    return random.Random(SEED).sample(list(found.values()), len(found))


def unrelated(sample: list[list[Pair]]) -> list[Pair]:
    """Each family's evidence beside the claims of the two before it. FEVER has no such pairs."""
    return [
        Pair(family[0].evidence, sample[index - back][0].claim, Stance.NEUTRAL)
        for index, family in enumerate(sample)
        for back in (1, 2)
    ]


def report(name: str, pairs: list[Pair], model: StanceModel, thresholds: tuple[float, ...]) -> None:
    start = time.process_time()
    chances = [model.chances(pair.evidence, pair.claim) for pair in pairs]
    print(f"{len(pairs)} {name} pairs, {(time.process_time() - start) / len(pairs):.2f} s each")
    tally(
        "forced to a side", pairs, [max(LABELS.values(), key=each.__getitem__) for each in chances]
    )
    for threshold in thresholds:
        tally(f"from {threshold}", pairs, [confident_stance(each, threshold) for each in chances])
    settled = [
        settled_stance(each, pair.evidence, pair.claim)
        for each, pair in zip(chances, pairs, strict=True)
    ]
    tally("as shipped", pairs, settled)


def tally(name: str, pairs: list[Pair], answers: list[Stance]) -> None:
    outcomes = Counter(
        "right" if answer is pair.stance else f"wrongly {answer}"
        for answer, pair in zip(answers, pairs, strict=True)
    )
    print(f"  {name}: {dict(sorted(outcomes.items()))}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path, help="fever-symmetric-dev.jsonl.gz")
    parser.add_argument("--tuning", action="store_true", help="compare thresholds on other pairs")
    options = parser.parse_args()
    sample = families(options.file)[TUNING_FAMILIES if options.tuning else REPORTED_FAMILIES]
    thresholds = THRESHOLDS if options.tuning else (0, CONFIDENCE)
    model = StanceModel(Settings())
    report("labelled", [pair for family in sample for pair in family], model, thresholds)
    report("unrelated", unrelated(sample), model, thresholds)


if __name__ == "__main__":
    main()
