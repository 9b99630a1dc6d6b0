"""Prints each cost, and ends with status 1 if any grows faster than its input."""

import argparse
import sys

from benchmarks.hostile import limits, pumping


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.hostile")
    parser.add_argument("part", nargs="?", choices=("limits", "patterns"))
    parser.add_argument("words", nargs="*", default=[""], help="only lines that hold one of them")
    given = parser.parse_args()
    faults = 0
    if given.part != "patterns":
        faults += limits.report(given.words)
    if given.part != "limits":
        faults += pumping.report(given.words)
    sys.exit(bool(faults))


main()
