"""Imitations caught and real outlets accused: `python -m benchmarks.lookalikes DATA`.

Each list is cut into two seeded halves. The rules were designed on the first alone.
"""

import argparse
import csv
import random
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from core.errors import Refusal
from ingest.urls import parse_domain
from trust.lookalikes import Lookalikes

WELL_RATED = 0.8

Item = TypeVar("Item")


def table(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def halves(items: Sequence[Item]) -> tuple[list[Item], list[Item]]:
    shuffled = list(items)
    random.Random(0).shuffle(shuffled)
    return shuffled[: len(items) // 2], shuffled[len(items) // 2 :]


def imitations(data: Path) -> list[tuple[str, str]]:
    listed = table(data / "domains" / "lookalikes.csv")
    return [(parse_domain(row["domain"]), parse_domain(row["imitates"])) for row in listed]


def well_rated(data: Path) -> list[str]:
    listed = table(data / "domains" / "lin-2023-domain-quality.csv")
    names = [row["domain"] for row in listed if float(row["pc1"]) >= WELL_RATED]
    domains = set()
    for name in names:
        # A rating of a path is no rating of the site, and a few names are no address at all.
        with suppress(Refusal):
            if "/" not in name:
                domains.add(parse_domain(name))
    return sorted(domains)


def report(name: str, items: Sequence[Item], counts: Callable[[Item], bool]) -> None:
    design, held_out = ([counts(item) for item in half] for half in halves(items))
    print(name)
    for part, found in (("design", design), ("held out", held_out), ("whole", design + held_out)):
        print(f"  {part}: {sum(found)} of {len(found)} ({sum(found) / len(found):.1%})")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="a folder that holds domains/")
    data = parser.parse_args().data
    pairs, outlets = imitations(data), well_rated(data)
    targets = Lookalikes(target for _, target in pairs)
    report("Imitations caught", pairs, lambda pair: targets.imitated(pair[0]) is not None)
    report(
        "Caught, and the listed target named",
        pairs,
        lambda pair: (found := targets.imitated(pair[0])) is not None and found.domain == pair[1],
    )
    report(
        "Well-rated domains flagged, each tried against the rest",
        outlets,
        lambda domain: Lookalikes(set(outlets) - {domain}).imitated(domain) is not None,
    )


if __name__ == "__main__":
    main()
