"""Turns a failed request into a message that reveals no address, header or key."""

import asyncio
import ssl
from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager

import httpx

from core.errors import ErrorCode, Refusal
from core.retrying import asked_wait, is_temporary

_MALFORMED = (httpx.InvalidURL, httpx.LocalProtocolError, UnicodeError)


def failed(message: str) -> Refusal:
    return Refusal(ErrorCode.FETCH_FAILED, message, "url")


def failed_for_now(message: str, retry_after: int | None = None) -> Refusal:
    return Refusal(ErrorCode.FETCH_FAILED, message, "url", retry_after, is_temporary=True)


def refuse_if_temporary(status: int, headers: Mapping[str, str]) -> None:
    if is_temporary(status):
        wait = asked_wait(headers.get("retry-after"))
        when = f"in {wait:,} seconds" if wait else "later"
        raise failed_for_now(f"The site answered with status {status}. Try again {when}.", wait)


@asynccontextmanager
async def within(seconds: float) -> AsyncIterator[None]:
    """Set one deadline for the whole request, as a trickling reply never hits a read timeout."""
    try:
        async with asyncio.timeout(seconds):
            yield
    except (TimeoutError, httpx.TimeoutException):
        raise failed_for_now(
            f"The site did not finish its reply in {seconds:g} seconds. Try again later."
        ) from None
    except (httpx.HTTPError, httpx.InvalidURL, ssl.SSLError, UnicodeError) as error:
        refusal = failed if isinstance(error, _MALFORMED) else failed_for_now
        raise refusal(f"{_cause(error)}. Check the address, or try again later.") from None


def _cause(error: Exception) -> str:
    if "CERTIFICATE_VERIFY_FAILED" in str(error):
        return "The site's certificate is not valid for it"
    if isinstance(error, httpx.ConnectError):
        return "No connection to the site could be made"
    if isinstance(error, _MALFORMED):
        return "The request is not valid HTTP"
    return "The site's reply was broken or cut off"
