"""Sends requests to a search service that the operator configured, and explains its failures."""

import io
import json
from collections.abc import Mapping
from contextlib import aclosing, suppress
from dataclasses import dataclass
from functools import cache
from ssl import SSLContext

import httpx

from core.errors import ErrorCode, Refusal, unavailable
from core.retrying import asked_wait, is_temporary
from ingest.fetching.bodies import copy_body
from ingest.fetching.failures import within
from ingest.fetching.fetcher import HEADERS, MAX_BYTES
from ingest.tables.json_stream import DECODER, JsonObject

SECONDS = 20.0


@dataclass(frozen=True, slots=True)
class Service:
    name: str
    url: str
    mend: str
    """Advice to show when the service refuses. Its own message is hidden: it can quote a key."""
    limit: str = ""
    """What to say of its rate limit."""
    usual_wait: int = 60

    async def ask(
        self, query: Mapping[str, str | int], headers: Mapping[str, str] = {}
    ) -> dict[str, object]:
        body = io.BytesIO()
        try:
            async with within(SECONDS), httpx.AsyncHTTPTransport(verify=_tls()) as transport:
                request = self._request(query, headers)
                async with aclosing(await transport.handle_async_request(request)) as response:
                    await copy_body(response, body, MAX_BYTES)
        except Refusal as refusal:
            raise unavailable(f"{self.name} could not be asked. {refusal.message}") from None
        self._check(response)
        with suppress(json.JSONDecodeError, UnicodeError, RecursionError):
            if isinstance(reply := DECODER.decode(body.getvalue().decode()), JsonObject):
                return dict(reply.members)
        raise unavailable(f"{self.name} did not answer in JSON. {self.mend}")

    def _request(self, query: Mapping[str, str | int], headers: Mapping[str, str]) -> httpx.Request:
        request = httpx.Request("GET", self.url, params=query, headers={**HEADERS, **headers})
        if request.url.username:
            return next(
                httpx.BasicAuth(request.url.username, request.url.password).auth_flow(request)
            )
        return request

    def _check(self, response: httpx.Response) -> None:
        if response.status_code == 429:
            wait = asked_wait(response.headers.get("retry-after")) or self.usual_wait
            message = f"{self.name} was asked too often. Try again in {wait} seconds. {self.limit}"
            raise Refusal(ErrorCode.RATE_LIMITED, message.strip(), retry_after=wait)
        if response.status_code != 200:
            mend = "Try again later." if is_temporary(response.status_code) else self.mend
            message = f"{self.name} answered with status {response.status_code}. {mend}"
            asked = asked_wait(response.headers.get("retry-after"))
            raise Refusal(ErrorCode.UNAVAILABLE, message, retry_after=asked)


@cache
def _tls() -> SSLContext:
    return httpx.create_ssl_context()
