"""An installation's versions of the message models, and which of them is live."""

import logging
from collections.abc import Mapping
from datetime import datetime
from pathlib import Path
from threading import Lock

from filelock import BaseFileLock, FileLock
from pydantic import BaseModel, Field

from core.clock import now
from core.errors import Refusal, invalid, unavailable
from ml.message.bundle import SHIPPED, Bundle, bundle_files, load_bundle, write_files
from ml.message.model import MessageModel

SHIPPED_NAME = "shipped"
_INDEX = "versions.json"

logger = logging.getLogger(__name__)


class Version(BaseModel, frozen=True):
    name: str = Field(pattern="^[0-9a-f]{12}$")
    replaced: str
    trained_at: datetime
    note: str


class Index(BaseModel, frozen=True):
    live: str = Field(default=SHIPPED_NAME, pattern=f"^([0-9a-f]{{12}}|{SHIPPED_NAME})$")
    versions: tuple[Version, ...] = ()


class ModelVersions:
    """Keeps each version in a folder. The index is replaced atomically, so it is always whole."""

    def __init__(self, home: Path) -> None:
        self._folder = home / "models"

    def index(self) -> Index:
        try:
            return Index.model_validate_json((self._folder / _INDEX).read_bytes())
        except (FileNotFoundError, NotADirectoryError):
            return Index()
        except (OSError, ValueError) as error:
            raise unavailable(
                f"{self._folder / _INDEX} is damaged or cannot be read. "
                "Restore it, or delete it to go back to the shipped models."
            ) from error

    def load(self, name: str) -> Bundle:
        return load_bundle(SHIPPED if name == SHIPPED_NAME else self._folder / name)

    def stamp(self) -> tuple[int, ...] | None:
        """Return a value that changes whenever the index does."""
        try:
            status = (self._folder / _INDEX).stat()
        except OSError:
            return None
        return status.st_ino, status.st_mtime_ns, status.st_size

    def install(self, models: Mapping[str, MessageModel], replacing: str, note: str) -> str:
        """Make the models live, if the version that they were measured against is still live."""
        name, files = bundle_files(models)
        with self._lock():
            index = self.index()
            if index.live != replacing:
                raise invalid("The live model changed during training. Train again.")
            write_files(files, self._folder / name)
            version = Version(name=name, replaced=replacing, trained_at=now(), note=note)
            others = [each for each in index.versions if each.name != name]
            self._write(Index(live=name, versions=(*others, version)))
        return name

    def roll_back(self, name: str | None) -> Bundle:
        """Go back to the named version, or else to the one that the live one replaced."""
        with self._lock():
            index = self.index()
            replaced = {version.name: version.replaced for version in index.versions}
            if (name := name or replaced.get(index.live)) is None:
                raise invalid("The shipped model is live, and there is none before it.")
            if name != SHIPPED_NAME and name not in replaced:
                if name != self.load(SHIPPED_NAME).version:
                    raise invalid(f"No version is called {name}. See `newsweave models list`.")
                name = SHIPPED_NAME
            try:
                bundle = self.load(name)
            except Refusal as refusal:
                raise unavailable(
                    f"Version {name} is missing or damaged. "
                    "Name another from `newsweave models list`."
                ) from refusal
            self._write(Index(live=name, versions=index.versions))
        return bundle

    def _lock(self) -> BaseFileLock:
        self._folder.mkdir(parents=True, exist_ok=True)
        return FileLock(self._folder / "versions.lock")

    def _write(self, index: Index) -> None:
        write_files({_INDEX: index.model_dump_json(indent=2).encode()}, self._folder)


class LiveModels:
    """The live version of a `ModelVersions`, reloaded when it changes. Threads can share one."""

    def __init__(self, model_versions: ModelVersions) -> None:
        self._versions = model_versions
        self._lock = Lock()
        self._stamp = model_versions.stamp()
        self._bundle = model_versions.load(model_versions.index().live)

    def current(self) -> Bundle:
        with self._lock:
            if (stamp := self._versions.stamp()) != self._stamp:
                self._stamp = stamp
                try:
                    self._bundle = self._versions.load(self._versions.index().live)
                except Refusal as refusal:
                    logger.warning("Keeping model %s. %s", self._bundle.version, refusal.message)
            return self._bundle
