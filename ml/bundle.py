"""The trained models as a folder: an archive of arrays each, and a manifest that ties them."""

import hashlib
from dataclasses import dataclass
from pathlib import Path

from pydantic import BaseModel, Field

from core.errors import unavailable
from ml.linear import LinearModel

SHIPPED = Path(__file__).parent / "models"

_MANIFEST = "manifest.json"
_MESSAGE = "message-en.npz"


@dataclass(frozen=True, slots=True)
class Bundle:
    message: LinearModel
    tone_share: float
    """The part of the joint weight of message and context that tone earned."""


class _Manifest(BaseModel):
    version: str
    tone_share: float = Field(ge=0, le=1)


def save_bundle(bundle: Bundle, folder: Path) -> str:
    """Returns the version. Nothing is replaced until every file has been written in full."""
    message = bundle.message.to_bytes()
    version = _version(message, bundle.tone_share)
    manifest = _Manifest(version=version, tone_share=bundle.tone_share).model_dump_json(indent=2)
    files = {_MESSAGE: message, _MANIFEST: f"{manifest}\n".encode()}
    for name, content in files.items():
        (folder / f"{name}.new").write_bytes(content)
    for name in files:
        (folder / f"{name}.new").replace(folder / name)
    return version


def load_bundle(folder: Path) -> tuple[Bundle, str]:
    """The models and their version."""
    damaged = unavailable(
        f"The models in {folder} are missing or damaged. Install Newsweave again, "
        "or make new ones there with `newsweave train`."
    )
    try:
        manifest = _Manifest.model_validate_json((folder / _MANIFEST).read_bytes())
        message = (folder / _MESSAGE).read_bytes()
    except (OSError, ValueError) as error:
        raise damaged from error
    if _version(message, manifest.tone_share) != manifest.version:
        raise damaged
    return Bundle(LinearModel.from_bytes(message), manifest.tone_share), manifest.version


def _version(message: bytes, tone_share: float) -> str:
    """A digest of the content, so that it doubles as a checksum."""
    return hashlib.sha256(message + repr(float(tone_share)).encode()).hexdigest()[:12]
