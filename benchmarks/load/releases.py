"""The same work done by release 0.1.0 and by this code, each through its own command and API."""

import asyncio
import io
import json
import random
import subprocess
import tarfile
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import count
from pathlib import Path

import psutil

from benchmarks.load.client import all_of, request, sound
from benchmarks.load.filling import fact_checked_claims
from benchmarks.load.operations import SUBMIT, Figures
from benchmarks.load.texts import Press
from benchmarks.throwaway import Throwaway, baseline, throwaway
from core.settings import Settings
from graph.local.server import LocalServer

RELEASE = "60eb07a"
WARM_UP_SECONDS, NEW, AGAIN, IMPORTED = 120, 200, 3_000, 200
_LOGIN = 'mutation { login(input: {username: "desk", password: "a long password"}) { token } }'


def installed(commit: str, folder: Path) -> str:
    """The `newsweave` command of that commit, with the libraries that it pinned."""
    if not (folder / "pyproject.toml").exists():
        packed = subprocess.check_output(["git", "archive", commit], cwd=Path(__file__).parents[2])
        with tarfile.open(fileobj=io.BytesIO(packed)) as archive:
            archive.extractall(folder, filter="data")
    subprocess.run([folder / "scripts" / "install"], check=True, capture_output=True)
    return str(folder / ".venv" / "bin" / "newsweave")


@dataclass(frozen=True, slots=True)
class Run:
    site: Throwaway
    press: Press
    token: str
    numbers: Iterator[int]

    def rows(self, how_many: int) -> list[dict[str, str]]:
        pieces = (self.press.article(next(self.numbers)) for _ in range(how_many))
        return [{"title": each.title, "text": each.text, "url": each.url} for each in pieces]

    def submissions(self, how_many: int) -> list[bytes]:
        """Sent by a reviewer, so that each is attributed and has a source signal."""
        return [request(SUBMIT, self.token, input=row) for row in self.rows(how_many)]

    def send(self, requests: Sequence[bytes], clients: int) -> tuple[float, float]:
        """Answers a second, and the processor's milliseconds for each until the jobs are done."""
        before = self._processor_seconds()
        rate = sound(asyncio.run(all_of(self.site.port, requests, clients))).rate
        self.site.finish_jobs()
        return rate, 1000 * (self._processor_seconds() - before) / len(requests)

    def warm_up(self, seconds: float) -> None:
        """Java compiles Neo4j's code during its first minutes of work."""
        end = time.monotonic() + seconds
        while time.monotonic() < end:
            self.send(self.submissions(40), 8)

    def import_seconds(self, rows: Iterable[dict[str, str]]) -> float:
        (file := self.site.home / "new.jsonl").write_text("\n".join(map(json.dumps, rows)))
        start = time.monotonic()
        if self.site.command("import", "articles", str(file)).wait():
            raise RuntimeError("The import failed.")
        self.site.finish_jobs()
        return time.monotonic() - start

    def _processor_seconds(self) -> float:
        neo4j = LocalServer(Settings(_env_file=None, home=self.site.home)).pid
        return sum(sum(psutil.Process(pid).cpu_times()[:2]) for pid in (self.site.pid, neo4j))


@contextmanager
def started(program: str, data: Path, press: Press, settings: dict[str, str]) -> Iterator[Run]:
    with throwaway(None, program, **settings) as site:
        subprocess.run(
            [program, "users", "add", "desk", "--role", "reviewer", "--password-stdin"],
            input=b"a long password",
            env=site.environment(),
            check=True,
            capture_output=True,
        )
        site.add_fact_checks((row["claim"] for row in fact_checked_claims(data)), "False")
        yield Run(site, press, site.ask(_LOGIN)["token"], count())


def measure(run: Run) -> Figures:
    dice = random.Random(0)
    run.warm_up(WARM_UP_SECONDS)
    rate, new = run.send(run.submissions(NEW), 8)
    # The n-th most forwarded text is sent 1/n as often as the first.
    ranks = dice.choices(range(NEW), [1 / (rank + 1) for rank in range(NEW)], k=2 * AGAIN)
    known = [
        request(SUBMIT, client=dice.randrange(1_000), input={"text": run.press.article(n).text})
        for n in ranks
    ]
    run.send(known[:AGAIN], 50)
    _, again = run.send(known[AGAIN:], 50)
    unlabelled = run.import_seconds(run.rows(IMPORTED))
    labelled = (row | {"label": dice.choice(["real", "fake"])} for row in run.rows(IMPORTED))
    return {
        "processor time for a new article, ms": new,
        "new articles a second": rate,
        "processor time for a known text, ms": again,
        "import without labels, s": unlabelled,
        "import with labels, s": run.import_seconds(labelled),
        "memory of the API process, MB": psutil.Process(run.site.pid).memory_info().rss / 1e6,
    }


def measure_recipe(run: Run, data: Path) -> Figures:
    """FakeCheck's recipe, on the same Neo4j."""
    with baseline(run.site, "recipe", str(data.absolute())) as site:
        own = Run(site, run.press, "", count())
        own.warm_up(5)
        rate, new = own.send(own.submissions(NEW), 8)
    return {"processor time for a new article, ms": new, "new articles a second": rate}
