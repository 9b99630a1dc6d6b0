"""Sends requests to a search service that the operator configured, and explains its failures."""

import io
import json
from collections.abc import Mapping
from contextlib import aclosing, suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from functools import cache
from ssl import SSLContext

import httpx

from core.errors import ErrorCode, Refusal, unavailable
from ingest.fetching.bodies import copy_body
from ingest.fetching.failures import within
from ingest.fetching.fetcher import HEADERS, MAX_BYTES
from ingest.tables.json_stream import DECODER, JsonObject

SECONDS = 20.0
_USUAL_WAIT, _LONGEST_WAIT = 60, 86_400


@dataclass(frozen=True, slots=True)
class Service:
    name: str
    url: str
    mend: str
    """Advice to show when the service refuses. Its own message is hidden: it can quote a key."""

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
            wait = _wait(response.headers.get("retry-after", ""))
            message = f"{self.name} was asked too often. Try again in {wait} seconds."
            raise Refusal(ErrorCode.RATE_LIMITED, message, retry_after=wait)
        if response.status_code != 200:
            mend = "Try again later." if response.is_server_error else self.mend
            raise unavailable(f"{self.name} answered with status {response.status_code}. {mend}")


@cache
def _tls() -> SSLContext:
    return httpx.create_ssl_context()


def _wait(retry_after: str) -> int:
    """Read the Retry-After header, which holds either seconds or a date."""
    try:
        if retry_after.isdigit():
            seconds = int(retry_after)
        else:
            seconds = round(
                (parsedate_to_datetime(retry_after) - datetime.now(UTC)).total_seconds()
            )
    except (ValueError, TypeError, OverflowError):
        return _USUAL_WAIT
    return min(max(seconds, 1), _LONGEST_WAIT)
