"""`python -m benchmarks.faults`. With `--kills 0 --seconds 60` it only counts deadlocks."""

import argparse
import random
import sys
import time
from collections import Counter
from itertools import cycle, islice
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.faults.cluster import APIS, NEO4J, WORKER, Cluster
from benchmarks.faults.trial import run_trial
from benchmarks.throwaway import own_settings
from core.termination import unwinding_on_termination
from graph.local.server import LocalServer

# Neo4j takes several times longer than the others to come back, so it gets a tenth of the kills.
_ROUND = (*APIS, WORKER) * 3 + (NEO4J,)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=100)
    parser.add_argument("--seconds", type=int, default=0, help="of load after the last kill")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--log", type=Path, help="a file for the processes' warnings")
    given = parser.parse_args()
    victims = list(islice(cycle(_ROUND), given.kills))
    random.Random(given.seed).shuffle(victims)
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
