"""`python -m benchmarks.load DATA`"""

import argparse
import asyncio
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from itertools import count
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import psutil
import uvloop

from benchmarks.load.filling import fill
from benchmarks.load.texts import presses
from benchmarks.load.work import WORK, Bench, Figures
from benchmarks.throwaway import COMMAND, Throwaway, free_port, own_settings, throwaway, wait
from graph.local.server import connected
from graph.runtime import vectors
from workflows.runtime.models import load_models
from workflows.runtime.services import open_services

# RateLimits are counted as on any site, for clients whom a proxy names, but no limit is reached.
_SERVER = {
    "NEWSWEAVE_RATE_LIMITS": "on",
    "NEWSWEAVE_TRUSTED_PROXIES": "127.0.0.1",
    "NEWSWEAVE_REQUESTS_PER_MINUTE": "1000000",
    "NEWSWEAVE_SUBMISSIONS_PER_MINUTE": "1000000",
    "NEWSWEAVE_VOTES_PER_MINUTE": "1000000",
}


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("data", type=Path, help="the folder with articles/ and claims/")
    parser.add_argument("--sizes", type=int, nargs="+", default=[10_000, 100_000])
    parser.add_argument("--seconds", type=int, default=20, help="of each measurement")
    parser.add_argument("--only", nargs="+", choices=WORK, default=list(WORK))
    parser.add_argument("--keep", type=Path, help="a folder in which filled stores are kept")
    given = parser.parse_args()
    print(f"newsweave --help: {median(_help_seconds() for _ in range(9)):.2f} s", flush=True)
    for size in given.sizes:
        with TemporaryDirectory() as scratch:
            home = (given.keep or Path(scratch)).absolute() / str(size)
            if not (home / "filled").exists():
                asyncio.run(_fill(home, given.data, size))
            with throwaway(home, **_SERVER) as site:
                uvloop.run(measure(site, given.data, size, given.seconds, given.only))


async def _fill(home: Path, data: Path, size: int) -> None:
    print(f"Filling a store with {size:,} articles", flush=True)
    settings = own_settings(home)
    with connected(settings) as connection:
        async with open_services(settings, connection, load_models(settings)) as services:
            await fill(services, data, presses(data)[0], size)
    (home / "filled").touch()


async def measure(
    site: Throwaway, data: Path, size: int, seconds: int, names: Sequence[str]
) -> None:
    settings = own_settings(site.home)
    async with open_services(settings, site.connection, load_models(settings)) as services:
        with ExitStack() as stack:
            ports = {name: stack.enter_context(_baseline(site, name)) for name in ("bare", "plain")}
            ports["newsweave"] = site.port
            stored, new = presses(data)
            numbers = count(await vectors.count(services.store, "Article") - size)
            bench = Bench(site, services, ports, stored, new, size, seconds, numbers)
            await bench.show_bare_an_article()
            for name in names:
                _report(size, name, await WORK[name](bench))
            _report(size, "memory", {"MB": psutil.Process(site.pid).memory_info().rss / 1e6})


@contextmanager
def _baseline(site: Throwaway, name: str) -> Iterator[int]:
    port = free_port()
    command = [sys.executable, "-m", "benchmarks.load.baselines", name, str(port)]
    with subprocess.Popen(command, env=site.environment()) as server:
        try:
            wait(lambda: server.poll() is not None or psutil.Process(server.pid).net_connections())
            yield port
        finally:
            server.terminate()


def _help_seconds() -> float:
    start = time.perf_counter()
    subprocess.run([COMMAND, "--help"], stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def _report(size: int, name: str, figures: Figures) -> None:
    shown = "; ".join(f"{key}: {value:,.1f}" for key, value in figures.items())
    print(f"{size:,} {name}: {shown}", flush=True)


if __name__ == "__main__":
    main()
