"""`python -m benchmarks.load DATA`"""

import argparse
import asyncio
import subprocess
import time
from collections.abc import Sequence
from contextlib import ExitStack
from itertools import count
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import psutil
import uvloop

from benchmarks.load import releases
from benchmarks.load.filling import fill
from benchmarks.load.operations import SERVER, Figures
from benchmarks.load.texts import presses
from benchmarks.load.work import WORK, Bench
from benchmarks.throwaway import (
    COMMAND,
    Throwaway,
    baseline,
    own_settings,
    throwaway,
)
from graph.local.server import connected
from graph.runtime import vectors
from workflows.runtime.models import load_models
from workflows.runtime.services import open_services

_PARTS = ["releases", *WORK]


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("data", type=Path, help="the folder with articles/ and claims/")
    parser.add_argument("--sizes", type=int, nargs="+", default=[10_000, 100_000])
    parser.add_argument("--seconds", type=int, default=20, help="of each measurement")
    parser.add_argument("--only", nargs="+", choices=_PARTS, default=_PARTS)
    parser.add_argument("--keep", type=Path, help="a folder in which filled stores are kept")
    given = parser.parse_args()
    print(f"newsweave --help: {median(_help_seconds() for _ in range(9)):.2f} s", flush=True)
    if "releases" in given.only:
        with TemporaryDirectory() as scratch:
            _compare_releases((given.keep or Path(scratch)).absolute(), given.data)
    names = [name for name in given.only if name in WORK]
    for size in given.sizes if names else ():
        with TemporaryDirectory() as scratch:
            home = (given.keep or Path(scratch)).absolute() / str(size)
            if not (home / "filled").exists():
                asyncio.run(_fill(home, given.data, size))
            with throwaway(home, **SERVER) as site:
                uvloop.run(measure(site, given.data, size, given.seconds, names))


def _compare_releases(folder: Path, data: Path) -> None:
    old, press = releases.installed(releases.RELEASE, folder / releases.RELEASE), presses(data)[1]
    with releases.started(old, data, press, SERVER) as run:
        _report(releases.RELEASE, before := releases.measure(run))
    with releases.started(COMMAND, data, press, SERVER) as run:
        _report("this code", after := releases.measure(run))
        _report("FakeCheck's recipe", releases.measure_recipe(run, data))
    _report("ratio, %", {name: 100 * after[name] / before[name] for name in before})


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
            ports = {
                name: stack.enter_context(baseline(site, name)).port for name in ("bare", "plain")
            }
            ports["newsweave"] = site.port
            stored, new = presses(data)
            numbers = count(await vectors.count(services.store, "Article") - size)
            bench = Bench(site, services, ports, stored, new, size, seconds, numbers)
            await bench.show_bare_an_article()
            for name in names:
                _report(f"{size:,} {name}", await WORK[name](bench))
            _report(f"{size:,} memory", {"MB": psutil.Process(site.pid).memory_info().rss / 1e6})


def _help_seconds() -> float:
    start = time.perf_counter()
    subprocess.run([COMMAND, "--help"], stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def _report(name: str, figures: Figures) -> None:
    shown = "; ".join(f"{key}: {value:,.2f}" for key, value in figures.items())
    print(f"{name}: {shown}", flush=True)


if __name__ == "__main__":
    main()
