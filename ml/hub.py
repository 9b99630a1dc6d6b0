"""Pretrained models' files, downloaded once from Hugging Face into the user's cache."""

import hashlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from core.errors import unavailable
from core.progress import Progress
from core.settings import Settings


@dataclass(frozen=True, slots=True)
class Pretrained:
    purpose: str
    repository: str
    revision: str
    files: Mapping[str, str]
    """Each file that is needed, with the first 32 digits of its SHA-256."""

    def downloaded(self, settings: Settings, progress: Progress) -> Path:
        """The folder that holds the files."""
        folder = settings.cache / "models" / self.repository
        for name in self.files:
            # The hub's client moves a file into place only once it is whole.
            if not (folder / name).is_file():
                progress(f"Downloading the {self.purpose} model")
                self._download(name, folder)
            self._verify(folder / name, self.files[name])
        return folder

    @contextmanager
    def loading(self, settings: Settings, progress: Progress) -> Iterator[Path]:
        """The same folder. A failure to load the files becomes a refusal."""
        folder = self.downloaded(settings, progress)
        try:
            yield folder
        except Exception as error:  # The runtimes' errors share no narrower base.
            raise unavailable(
                f"The {self.purpose} model in {folder} cannot be loaded. "
                "Delete that folder, and it will be downloaded again."
            ) from error

    def _verify(self, path: Path, expected: str) -> None:
        """A large file is read only once, unless it changes."""
        mark, status = path.with_name(f"{path.name}.verified"), path.stat()
        state = f"{expected} {status.st_size} {status.st_mtime_ns}"
        if mark.is_file() and mark.read_text() == state:
            return
        with path.open("rb") as file:
            if not hashlib.file_digest(file, "sha256").hexdigest().startswith(expected):
                raise unavailable(
                    f"{path} is not the {self.purpose} model that this release was made for. "
                    "Delete that file, and it will be downloaded again. If that does not help, "
                    f"{self.repository} has changed: copy the file from a working installation, "
                    "or upgrade Newsweave."
                )
        with suppress(OSError):
            mark.write_text(state)

    def _download(self, name: str, folder: Path) -> None:
        # Imported here because it is large, and needed only on the first start.
        from huggingface_hub import hf_hub_download
        from huggingface_hub.utils.tqdm import disable_progress_bars

        try:
            with disable_progress_bars():
                try:
                    hf_hub_download(self.repository, name, revision=self.revision, local_dir=folder)
                except Exception:  # A mirror may have only the latest, which is verified too.
                    hf_hub_download(self.repository, name, local_dir=folder)
        except Exception as error:  # The hub lets its HTTP client's errors through beside its own.
            raise unavailable(
                f"The {self.purpose} model {self.repository} could not be downloaded from Hugging "
                f"Face ({type(error).__name__}). It is needed once: check the network, and that "
                f"{folder} can be written, then try again."
            ) from error
