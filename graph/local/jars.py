"""The server's jars: listed in jars.txt, fetched once into the user's cache, and verified."""

import hashlib
import shutil
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from functools import partial
from importlib.resources import files
from pathlib import Path

from filelock import FileLock

from core.errors import unavailable
from core.progress import Progress

_PARALLEL_DOWNLOADS = 8
_ATTEMPTS = 3


@dataclass(frozen=True, slots=True)
class Jar:
    sha256: str
    group: str
    artifact: str
    version: str
    classifier: str = ""

    @property
    def name(self) -> str:
        parts = (self.group, self.artifact, self.version, self.classifier)
        return f"{'-'.join(filter(None, parts))}.jar"

    def matches(self, path: Path) -> bool:
        if not path.is_file():
            return False
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest() == self.sha256


def server_jars() -> list[Jar]:
    lines = files(__package__).joinpath("jars.txt").read_text().splitlines()
    rows = (line.split() for line in lines if not line.startswith("#"))
    return [Jar(sha256, *coordinates.split(":")) for sha256, coordinates in rows]


def folder_of(jars: list[Jar], cache: Path, name: str) -> Path:
    edition = hashlib.sha256("".join(jar.sha256 for jar in jars).encode()).hexdigest()[:12]
    return cache / name.lower() / edition / "lib"


def fetch(jars: list[Jar], cache: Path, progress: Progress, name: str = "Neo4j") -> Path:
    """The folder that holds exactly these jars. Only missing or damaged ones are downloaded."""
    library, step = folder_of(jars, cache, name), f"Downloading {name}"
    if _missing(jars, library):
        progress(step)
        library.mkdir(parents=True, exist_ok=True)
        with FileLock(library.with_name("download.lock")):
            # Check again, since the previous holder of the lock may have downloaded them.
            _download_all(_missing(jars, library), library, partial(progress, step))
    return library


def _missing(jars: list[Jar], library: Path) -> list[Jar]:
    return [jar for jar in jars if not jar.matches(library / jar.name)]


def _download_all(jars: list[Jar], library: Path, progress: Callable[[int, int], None]) -> None:
    scratch = library.with_name("partial")
    pool = ThreadPoolExecutor(_PARALLEL_DOWNLOADS)
    try:
        downloads = [pool.submit(_download, jar, scratch, library) for jar in jars]
        for done, download in enumerate(as_completed(downloads), start=1):
            download.result()
            progress(done, len(jars))
    finally:
        pool.shutdown(cancel_futures=True)
        shutil.rmtree(scratch, ignore_errors=True)


def _download(jar: Jar, scratch: Path, library: Path) -> None:
    for _ in range(_ATTEMPTS):
        try:
            draft = _from_maven_central(jar, scratch / jar.name)
        except (OSError, RuntimeError) as error:
            cause = str(error)
            continue
        if jar.matches(draft):
            draft.replace(library / jar.name)
            return
        cause = "its SHA-256 is not the expected one"
    raise unavailable(
        f"Could not download {jar.name} from Maven Central: {cause}. Check the network and run "
        "the command again, which goes on where it stopped, or set NEWSWEAVE_NEO4J_URI to use "
        "another Neo4j."
    )


def _from_maven_central(jar: Jar, folder: Path) -> Path:
    # Slow to import, and needed on the first start alone.
    from jgo.maven import MavenContext

    # jgo would mistake the remains of an interrupted download for a whole file.
    shutil.rmtree(folder, ignore_errors=True)
    project = MavenContext(repo_cache=folder, timeout=30).project(jar.group, jar.artifact)
    return project.at_version(jar.version).artifact(classifier=jar.classifier).resolve()
