"""Choosing one table in a file that holds several."""

from collections.abc import Sequence

from core.errors import invalid
from core.text import normalised
from ingest.text.error_values import listed, quoted


def choose_sheet(names: Sequence[str], wanted: str | None, kind: str) -> str:
    """The one that was asked for, or the only one. `kind` is what the format calls a table."""
    if wanted in names:
        return str(wanted)
    fitting = [name for name in names if not wanted or normalised(name) == normalised(wanted)]
    if len(fitting) == 1:
        return fitting[0]
    cause = f"no {kind} {quoted(wanted)}" if wanted else f"rows in more than one {kind}"
    raise invalid(f"The file has {cause}. Choose one of {listed(names)} with --sheet.", "sheet")
