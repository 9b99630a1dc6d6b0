"""What the server has printed since it was last launched."""

import re
from pathlib import Path

_CAUSE = re.compile(r"^Caused by: (.+)$", re.MULTILINE)
_ERROR = re.compile(r" ERROR +(.+)$", re.MULTILINE)


def log_file(folder: Path) -> Path:
    return folder / "console.log"


def has_started(folder: Path) -> bool:
    return re.search(r" INFO +Started\.$", _read(folder), re.MULTILINE) is not None


def lost_a_port(folder: Path) -> bool:
    return re.search(r"already in use|BindException", _read(folder)) is not None


def cause_of_failure(folder: Path) -> str:
    """The innermost exception, or the last error, or the last words of the JVM."""
    text = _read(folder)
    found = _CAUSE.findall(text) or _ERROR.findall(text)
    cause = found[-1] if found else " ".join(text.splitlines()[-3:])
    return cause.strip() or "it ended without a word"


def _read(folder: Path) -> str:
    path = log_file(folder)
    return path.read_text(errors="replace") if path.exists() else ""
