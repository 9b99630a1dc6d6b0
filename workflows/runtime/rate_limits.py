"""Rate limits."""

import logging
import math
import time
from collections import OrderedDict, defaultdict
from enum import StrEnum
from typing import Any

from limits import RateLimitItem, RateLimitItemPerHour, RateLimitItemPerMinute
from limits.aio.storage import RedisStorage
from limits.aio.strategies import FixedWindowRateLimiter
from limits.errors import StorageError

from core.errors import ErrorCode, Refusal, invalid
from core.settings import Settings

# Looser than the limit on an address, so that one stranger cannot lock an account's owner out.
_ADDRESSES_PER_NAME = 3
_REDIS_RETRY_SECONDS = 10

log = logging.getLogger("newsweave")


class Action(StrEnum):
    REQUEST = "requests"
    SUBMIT = "submissions"
    VOTE = "votes"
    COMMENT = "comments"
    LOGIN = "sign-in attempts"
    LOGIN_AS = "sign-in attempts for this name"
    REGISTER = "registrations"


class _Windows:
    """Fixed windows of one length. Those of `limits` go through every client at every request."""

    def __init__(self) -> None:
        self._open: OrderedDict[tuple[str, ...], tuple[float, int]] = OrderedDict()
        """When each ends and how much is spent in it, the oldest first."""

    def seconds_to_wait(self, limit: RateLimitItem, keys: tuple[str, ...]) -> int:
        at = time.monotonic()
        while self._open and next(iter(self._open.values()))[0] <= at:
            self._open.popitem(last=False)
        end, spent = self._open.get(keys, (at + limit.get_expiry(), 0))
        self._open[keys] = end, spent + 1
        return 0 if spent < limit.amount else max(1, math.ceil(end - at))


class RateLimits:
    def __init__(self, settings: Settings) -> None:
        self._enabled = settings.rate_limits
        self._own = defaultdict[float, _Windows](_Windows)
        url = settings.redis_url
        self._pool = _redis_pool(url.get_secret_value()) if url else None
        self._shared = self._pool and FixedWindowRateLimiter(
            RedisStorage(
                "async+redis://",
                implementation="redispy",
                wrap_exceptions=True,
                connection_pool=self._pool,
            )
        )
        self._shared_from = 0.0
        per_minute = RateLimitItemPerMinute
        self._limits = {
            Action.REQUEST: per_minute(settings.requests_per_minute),
            Action.SUBMIT: per_minute(settings.submissions_per_minute),
            Action.VOTE: per_minute(settings.votes_per_minute),
            Action.COMMENT: per_minute(settings.comments_per_minute),
            Action.LOGIN: per_minute(settings.logins_per_minute),
            Action.LOGIN_AS: per_minute(_ADDRESSES_PER_NAME * settings.logins_per_minute),
            Action.REGISTER: RateLimitItemPerHour(settings.registrations_per_hour),
        }

    async def spend(self, action: Action, key: str, per_minute: int | None = None) -> None:
        if not self._enabled:
            return
        limit = RateLimitItemPerMinute(per_minute) if per_minute else self._limits[action]
        if wait := await self._wait(limit, action.name, key):
            raise Refusal(
                ErrorCode.RATE_LIMITED,
                f"Too many {action}: the limit is {limit}. Try again in {wait} s.",
                retry_after=wait,
            )

    async def aclose(self) -> None:
        if self._pool:
            await self._pool.aclose()

    async def _wait(self, limit: RateLimitItem, *keys: str) -> int:
        if self._shared and time.monotonic() >= self._shared_from:
            try:
                return await _seconds_to_wait(self._shared, limit, keys)
            except StorageError:
                log.warning("Redis is not answering, so this process counts rates for itself")
                self._shared_from = time.monotonic() + _REDIS_RETRY_SECONDS
        return self._own[limit.get_expiry()].seconds_to_wait(limit, keys)


async def _seconds_to_wait(
    limiter: FixedWindowRateLimiter, limit: RateLimitItem, keys: tuple[str, ...]
) -> int:
    if await limiter.hit(limit, *keys):
        return 0
    window = await limiter.get_window_stats(limit, *keys)
    return max(1, math.ceil(window.reset_time - time.time()))


def _redis_pool(url: str) -> Any:
    from redis.asyncio import BlockingConnectionPool

    try:
        return BlockingConnectionPool.from_url(url, socket_timeout=1, socket_connect_timeout=1)
    except ValueError:
        raise invalid("NEWSWEAVE_REDIS_URL is not an address such as redis://host:6379.") from None
