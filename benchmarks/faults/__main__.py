"""`python -m benchmarks.faults`. With `--kills 0 --seconds 60` it only counts deadlocks."""

import argparse
import random
import sys
import time
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.faults.cluster import VICTIMS, Cluster
from benchmarks.faults.trial import run_trial
from benchmarks.throwaway import own_settings
from core.termination import unwinding_on_termination
from graph.local.server import LocalServer

# Neo4j comes last. It takes several times longer than the others to come back.
_WEIGHTS = (3, 3, 3, 1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=100)
    parser.add_argument("--seconds", type=int, default=0, help="of load after the last kill")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--log", type=Path, help="a file for the processes' warnings")
    given = parser.parse_args()
    victims = random.Random(given.seed).choices(VICTIMS, _WEIGHTS, k=given.kills)
    start = time.monotonic()
    with unwinding_on_termination(), TemporaryDirectory() as folder:
        settings = own_settings(Path(folder))
        try:
            cluster = Cluster(settings, Path(folder))
            cluster.log = given.log or cluster.log
            cluster.log.write_text("")
            outcome = run_trial(cluster, victims, given.seed, given.seconds)
        finally:
            LocalServer(settings).stop()
    print(f"Kills: {dict(Counter(victims))}, in {time.monotonic() - start:.0f} s")
    print(f"Acknowledged writes: {dict(outcome.receipts.counts)}")
    print(f"Writes without an answer: {outcome.receipts.unanswered}")
    print(f"Events: {outcome.events}; posted twice to the webhook: {outcome.repeated_posts}")
    print(f"Deadlocks: {outcome.deadlocks}")
    print(f"Faults: {len(outcome.faults)}", *outcome.faults[:20], sep="\n")
    sys.exit(bool(outcome.faults))


if __name__ == "__main__":
    main()
