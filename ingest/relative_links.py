"""Resolves the relative links of pages and feeds."""

from urllib.parse import urljoin

from core.errors import Refusal
from core.submissions import Link
from core.text import MAX_URL
from ingest.urls import parse_link


def resolved(address: str | None, base: Link) -> Link | None:
    """Return the absolute link, or None if it is not an http or https address."""
    if not address or address.isspace() or len(address) > MAX_URL:
        return None
    try:
        return parse_link(urljoin(base.url, address.strip()))
    except (Refusal, ValueError):
        return None
