"""The limits on how often a caller may act. Processes share their counts through Redis, if set."""

import logging
import math
import time
from enum import StrEnum
from typing import Any

from limits import RateLimitItemPerHour, RateLimitItemPerMinute, RateLimitItemPerSecond
from limits.aio.storage import RedisStorage
from limits.aio.strategies import FixedWindowRateLimiter
from limits.errors import StorageError

from core.errors import ErrorCode, Refusal, invalid
from core.rate_windows import MemoryWindows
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


class RedisWindows:
    """Counts like `MemoryWindows`, and falls back on it while Redis is not answering."""

    def __init__(self, url: str) -> None:
        from redis.asyncio import BlockingConnectionPool

        try:
            pool: Any = BlockingConnectionPool.from_url(
                url, socket_timeout=1, socket_connect_timeout=1
            )
        except ValueError:
            message = "NEWSWEAVE_REDIS_URL is not an address such as redis://host:6379."
            raise invalid(message) from None
        storage = RedisStorage(
            "async+redis://",
            implementation="redispy",
            wrap_exceptions=True,
            connection_pool=pool,
        )
        self._pool = pool
        self._limiter = FixedWindowRateLimiter(storage)
        self._fallback = MemoryWindows()
        self._usable_from = 0.0

    async def seconds_to_wait(self, key: str, most: int, seconds: int) -> int:
        if time.monotonic() >= self._usable_from:
            limit = RateLimitItemPerSecond(most, seconds)
            try:
                if await self._limiter.hit(limit, key):
                    return 0
                window = await self._limiter.get_window_stats(limit, key)
                return max(1, math.ceil(window.reset_time - time.time()))
            except StorageError:
                log.warning("Redis is not answering, so this process counts rates for itself")
                self._usable_from = time.monotonic() + _REDIS_RETRY_SECONDS
        return await self._fallback.seconds_to_wait(key, most, seconds)

    async def aclose(self) -> None:
        await self._pool.aclose()


class RateLimits:
    def __init__(self, settings: Settings) -> None:
        self._enabled = settings.rate_limits
        url = settings.redis_url
        self._windows = RedisWindows(url.get_secret_value()) if url else MemoryWindows()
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
        if wait := await self._windows.seconds_to_wait(
            f"{action.name}/{key}", limit.amount, limit.get_expiry()
        ):
            raise Refusal(
                ErrorCode.RATE_LIMITED,
                f"Too many {action}: the limit is {limit}. Try again in {wait} s.",
                retry_after=wait,
            )

    async def aclose(self) -> None:
        if isinstance(self._windows, RedisWindows):
            await self._windows.aclose()
