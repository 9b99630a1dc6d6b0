"""A program that parses the feed on standard input, within limits on processor time and memory.

feedparser takes quadratic time over many things, such as an item's categories and a long author,
and a thread cannot be stopped. This file imports nothing of the project, so that it starts quickly.
"""

import io
import pickle
import resource
import sys
from contextlib import suppress
from typing import Any

import feedparser

_MOST_BYTES = 400_000_000


def parsed(xml: bytes) -> dict[str, Any] | None:
    """Parse `xml`, which is in UTF-8. Return None if it is not a feed."""
    # The lenient parser fails in many ways on broken markup, none of them documented.
    with suppress(Exception):
        found = feedparser.parse(
            # Given bare bytes, it would first try them as the name of a file.
            io.BytesIO(xml),
            response_headers={"content-type": "application/xml; charset=utf-8"},
            resolve_relative_uris=False,
            sanitize_html=False,
        )
        if found.get("version"):
            return {"feed": found["feed"], "entries": found["entries"]}
    return None


def main(seconds: int) -> None:
    limits = {
        resource.RLIMIT_CORE: 0,
        resource.RLIMIT_CPU: seconds,
        resource.RLIMIT_AS: _MOST_BYTES,
    }
    for kind, most in limits.items():
        # macOS has no limit on memory, and there may be a lower limit already.
        with suppress(ValueError, OSError):
            resource.setrlimit(kind, (most, most))
    pickle.dump(parsed(sys.stdin.buffer.read()), sys.stdout.buffer)


if __name__ == "__main__":
    main(int(sys.argv[1]))
