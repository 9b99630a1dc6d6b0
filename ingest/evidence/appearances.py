"""The addresses at which a checked claim was made."""

from collections.abc import Iterable
from contextlib import suppress
from itertools import islice

from core.errors import Refusal
from core.platforms import PLATFORMS
from core.submissions import Link
from ingest.urls import parse_link, unwrapped

MOST_APPEARANCES = 20
# Where a platform sends a visitor who may not see a post. Checkers copy such addresses by mistake.
_NO_POSTS = frozenset(
    ("login", "login.php", "watch", "photo", "photo.php", "story.php", "permalink.php", "home")
)


def appearances(addresses: Iterable[str], check: Link | None) -> tuple[Link, ...]:
    """Without the checker's own pages, and without front pages, which carry many stories."""
    found: dict[str, Link] = {}
    for address in islice(filter(None, addresses), MOST_APPEARANCES):
        with suppress(Refusal):
            link = unwrapped(parse_link(address))
            if _is_a_story(link) and not (check and _is_own(link, check)):
                found.setdefault(link.address, link)
    return tuple(found.values())


def _is_a_story(link: Link) -> bool:
    path = link.address.partition("/")[2]
    return bool(path or "?" in link.address) and not (
        link.domain in PLATFORMS and path in _NO_POSTS
    )


def _is_own(link: Link, check: Link) -> bool:
    return link.address == check.address or (
        link.domain == check.domain and link.domain not in PLATFORMS
    )
