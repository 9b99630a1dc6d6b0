"""Lists of sites to keep away from: hosts files, ad-block rules, or one domain on each line."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from core.submissions import BadRow
from ingest.tables.files import MARKS, TextFile
from ingest.tables.table import CUT_OFF
from ingest.text.error_values import quoted

DEFAULT_RATING = 0.1

_SITE = r"(?:[\w-]+\.)+[^\W\d][\w-]+"
_RULES = [
    re.compile(rf"(?:0\.0\.0\.0|127\.0\.0\.1|::1?|0)\s+(?P<sites>{_SITE}(?:\s+{_SITE})*)"),
    re.compile(rf"\|\|(?P<sites>{_SITE}(?:/[^\s^$*|]*)?)[\^*|]*(?:\$(?:all|doc\w*|important|,)+)?"),
    re.compile(rf"\*://(?:\*\.)?(?P<sites>{_SITE})/\*"),
    re.compile(rf"(?:address|server|local)=/(?P<sites>{_SITE})/\S*"),
    re.compile(rf'"?(?:https?://|\*?\.)?(?P<sites>{_SITE}(?:/[^\s,;"]*)?)"?[,;]*'),
]
# Comments, a heading, a machine's own names, and rules that allow a site or hide part of a page.
_NO_RULE = re.compile(
    r"[#!;\[]|//|@@|\S*#[@?$]?#|(?:domain|site|host|url|website)s?\Z"
    r"|\S+\s+(?:local\w*(?:\.localdomain)?|broadcasthost|ip6-\w+|0\.0\.0\.0)(?:\s|\Z)",
    re.IGNORECASE,
)
_SAMPLED, _LONGEST = 50, 2_000


def is_block_list(text: TextFile) -> bool:
    lines: list[str] = []
    with suppress(EOFError):
        lines += (line for _, line in islice(_rules(text, None), _SAMPLED))
    # A table whose ratings are all empty must not have its sites blocked.
    if lines and not _sites(lines[0]) and re.search(r"[,;\t|]\W*\w", lines[0]):
        return False
    return bool(lines) and sum(map(bool, map(_sites, lines))) > len(lines) * 0.6


def listed_sites(text: TextFile, step: str) -> Iterator[tuple[int, str] | BadRow]:
    """Each site, with the number of its line."""
    number = 0
    try:
        for number, line in _rules(text, step):
            if not (sites := _sites(line)):
                yield BadRow(number, f"{quoted(line)} blocks no whole site. Delete the line.")
            yield from ((number, site) for site in sites)
    except EOFError:
        yield BadRow(number + 1, CUT_OFF, ends_the_file=True)


def _rules(text: TextFile, step: str | None) -> Iterator[tuple[int, str]]:
    for number, whole in enumerate(text.lines(step), 1):
        line = whole[:_LONGEST].strip(MARKS).strip()
        if line and not _NO_RULE.match(line):
            yield number, re.split(r"\s#", line, maxsplit=1)[0].strip()


def _sites(line: str) -> list[str]:
    found = next(filter(None, (rule.fullmatch(line) for rule in _RULES)), None)
    return found["sites"].split() if found else []
