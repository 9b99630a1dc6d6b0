"""The HTTP client for addresses that users give."""

import io
import time
from collections.abc import Awaitable, Callable, Mapping
from contextlib import aclosing, suppress
from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil
from typing import IO
from urllib.parse import urljoin, urlsplit

import httpx

from core.errors import Refusal
from core.rate_windows import MemoryWindows
from core.retrying import asked_wait, is_temporary
from core.settings import Settings
from core.submissions import Link
from ingest.fetching.bodies import copy_body
from ingest.fetching.failures import failed, failed_for_now, within
from ingest.fetching.guard import Guard, Resolver, system_resolver
from ingest.hosts import registrable_domain
from ingest.urls import parse_link, unwrapped

MAX_BYTES = 5_000_000
MAX_REDIRECTS = 5
GETS_PER_MINUTE = 60
HEADERS = {"User-Agent": "Newsweave", "Accept": "*/*", "Accept-Encoding": "gzip"}

_REDIRECTS = (301, 302, 303, 307, 308)
_TRIED_ADDRESSES = 4
_CONNECT_SECONDS = 5
_RESTS_REMEMBERED = 1_000
_CREDENTIALS = ("authorization", "cookie")

Permit = Callable[[Link], Awaitable[None]]
"""Raises if the address may not be requested."""


@dataclass(frozen=True, slots=True)
class Reply:
    link: Link
    """Where the redirects ended."""
    links: tuple[Link, ...]
    """Every link on the way, from the one that was requested to `link`."""
    status: int
    headers: Mapping[str, str]
    """Header names are not case-sensitive."""
    body: bytes
    addresses: tuple[str, ...]
    """The DNS answers for the host of `link`."""


class Fetcher:
    """Uses httpx's transport without its client, so there are no cookies, proxies or URL logs."""

    def __init__(
        self,
        settings: Settings,
        resolver: Resolver = system_resolver,
        transport: httpx.AsyncBaseTransport | None = None,
    ) -> None:
        self._guard = Guard(settings.fetch_allowed_hosts, resolver)
        self._rates = MemoryWindows() if settings.rate_limits else None
        self._given_transport = transport
        self._resting: dict[tuple[str, str], float] = {}

    async def get(
        self,
        link: Link,
        *,
        headers: Mapping[str, str] = {},
        max_bytes: int = MAX_BYTES,
        seconds: float = 15,
        before_redirect: Permit | None = None,
    ) -> Reply:
        """Follows redirects. A status other than 2xx is returned, not raised."""
        body = io.BytesIO()
        reply = await self.save(
            link,
            body,
            headers=headers,
            max_bytes=max_bytes,
            seconds=seconds,
            before_redirect=before_redirect,
        )
        return replace(reply, body=body.getvalue())

    async def save(
        self,
        link: Link,
        target: IO[bytes],
        *,
        headers: Mapping[str, str] = {},
        max_bytes: int,
        seconds: float,
        before_redirect: Permit | None = None,
    ) -> Reply:
        """As `get`, but the body goes to `target`."""
        links = [link]
        async with within(seconds):
            while len(links) <= MAX_REDIRECTS + 1:
                addresses = await self._guard.addresses(_host(link))
                await self._count(link)
                sent = headers if _origin(link) == _origin(links[0]) else _anonymous(headers)
                async with aclosing(await self._send("GET", link, addresses, sent)) as response:
                    if response.status_code not in _REDIRECTS or "location" not in response.headers:
                        self._note_rest(link, response)
                        await copy_body(response, target, max_bytes)
                        status = response.status_code
                        return Reply(link, tuple(links), status, response.headers, b"", addresses)
                links.append(link := _redirected(link, response.headers["location"]))
                if before_redirect:
                    await before_redirect(link)
        raise failed(f"The address redirects more than {MAX_REDIRECTS} times. Give the last one.")

    async def post(
        self, link: Link, body: bytes, headers: Mapping[str, str], seconds: float = 10
    ) -> Reply:
        """A redirect is returned, not followed."""
        answer = io.BytesIO()
        async with within(seconds):
            addresses = await self._guard.addresses(_host(link))
            async with aclosing(await self._send("POST", link, addresses, headers, body)) as reply:
                await copy_body(reply, answer, MAX_BYTES)
        return Reply(link, (link,), reply.status_code, reply.headers, answer.getvalue(), addresses)

    async def check(self, link: Link) -> None:
        """Refuse an address that a request would refuse, without connecting to it."""
        async with within(_CONNECT_SECONDS):
            await self._guard.addresses(_host(link))

    async def aclose(self) -> None:
        if "_transport" in vars(self):
            await self._transport.aclose()

    @cached_property
    def _transport(self) -> httpx.AsyncBaseTransport:
        # Connections are pooled by address. One that was kept would serve another host at that
        # address without a check of its certificate.
        limits = httpx.Limits(max_connections=100, max_keepalive_connections=0)
        return self._given_transport or httpx.AsyncHTTPTransport(limits=limits)

    def _note_rest(self, link: Link, response: httpx.Response) -> None:
        wait = asked_wait(response.headers.get("retry-after"))
        if wait and is_temporary(response.status_code):
            self._resting[_origin(link)] = time.monotonic() + wait
            if len(self._resting) > _RESTS_REMEMBERED:
                del self._resting[min(self._resting, key=self._resting.__getitem__)]

    async def _count(self, link: Link) -> None:
        site = registrable_domain(_host(link))
        if (rest := ceil(self._resting.get(_origin(link), 0) - time.monotonic())) > 0:
            raise failed_for_now(
                f"{site} has asked for a pause. Try again in {rest:,} seconds.", rest
            )
        if self._rates and (wait := await self._rates.seconds_to_wait(site, GETS_PER_MINUTE, 60)):
            raise failed_for_now(f"{site} was asked too often. Try again in {wait} seconds.", wait)

    async def _send(
        self,
        method: str,
        link: Link,
        addresses: tuple[str, ...],
        headers: Mapping[str, str],
        body: bytes | None = None,
    ) -> httpx.Response:
        *earlier, last = (
            _request(method, link, address, headers, body)
            for address in addresses[:_TRIED_ADDRESSES]
        )
        for request in earlier:
            with suppress(httpx.ConnectError, httpx.ConnectTimeout):
                return await self._transport.handle_async_request(request)
        return await self._transport.handle_async_request(last)


def _request(
    method: str, link: Link, address: str, headers: Mapping[str, str], body: bytes | None
) -> httpx.Request:
    """Build a request to the IP address that was checked, since DNS may change its answer."""
    parts = urlsplit(link.url)
    url = httpx.URL(link.url).copy_with(host=address, fragment=None)
    sent = httpx.Headers(HEADERS)
    sent.update(headers)
    sent["Host"] = parts.netloc
    extensions = {"sni_hostname": parts.hostname, "timeout": {"connect": _CONNECT_SECONDS}}
    return httpx.Request(method, url, headers=sent, content=body, extensions=extensions)


def _host(link: Link) -> str:
    return urlsplit(link.url).hostname or ""


def _origin(link: Link) -> tuple[str, str]:
    return urlsplit(link.url)[:2]


def _anonymous(headers: Mapping[str, str]) -> dict[str, str]:
    return {name: value for name, value in headers.items() if name.lower() not in _CREDENTIALS}


def _redirected(link: Link, location: str) -> Link:
    try:
        return unwrapped(parse_link(urljoin(link.url, location)))
    except (Refusal, ValueError):
        raise failed(
            "The address redirects to something that is not a public web address. Give another."
        ) from None
