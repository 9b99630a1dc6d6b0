"""Being a polite visitor: obeying robots.txt (RFC 9309), and pausing between a site's pages."""

import io
from asyncio import sleep, to_thread
from contextlib import suppress
from urllib.parse import urljoin

from protego import Protego

from core.errors import Refusal
from core.submissions import Link
from ingest.fetching.bodies import TooLong
from ingest.fetching.failures import refuse_if_temporary
from ingest.fetching.fetcher import HEADERS, Fetcher
from ingest.urls import parse_link, unwrapped

_AGENT = HEADERS["User-Agent"]
_MOST_BYTES, _SECONDS = 600_000, 15
_LONGEST_PAUSE = 10


class Forbidden(Exception):
    """A site's robots.txt forbids the page."""


class Visit:
    """One round of pages. It reads each site's robots.txt once."""

    def __init__(self, fetcher: Fetcher, pause: float) -> None:
        self._fetcher, self._pause = fetcher, pause
        self._rules: dict[str, Protego | Refusal] = {}
        self._visited: set[str] = set()

    async def permit(self, link: Link) -> None:
        """Raises `Forbidden`, or a refusal if the rules cannot be read just now."""
        if not (await self._rules_for(link)).can_fetch(link.url, _AGENT):
            raise Forbidden

    async def await_turn(self, given: Link) -> None:
        """As `permit`, and then pause if the site was visited before."""
        await self.permit(link := unwrapped(given))
        rules = await self._rules_for(link)
        pause = max(self._pause, min(rules.crawl_delay(_AGENT) or 0, _LONGEST_PAUSE))
        if link.domain in self._visited:
            await sleep(pause)
        self._visited.add(link.domain)

    async def _rules_for(self, link: Link) -> Protego:
        if (address := urljoin(link.url, "/robots.txt")) not in self._rules:
            self._rules[address] = await self._read(address)
        if isinstance(rules := self._rules[address], Refusal):
            raise rules
        return rules

    async def _read(self, address: str) -> Protego | Refusal:
        """A file that is missing allows everything. Of a very long one, the start counts."""
        body = io.BytesIO()
        try:
            with suppress(TooLong):
                reply = await self._fetcher.save(
                    parse_link(address), body, max_bytes=_MOST_BYTES, seconds=_SECONDS
                )
                refuse_if_temporary(reply.status, reply.headers)
                if not 200 <= reply.status < 300:
                    return Protego.parse("")
        except Refusal as refusal:
            return refusal if refusal.is_temporary else Protego.parse("")
        return await to_thread(Protego.parse, body.getvalue().decode("utf-8-sig", "replace"))
