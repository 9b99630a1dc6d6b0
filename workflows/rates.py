"""Rate limits."""

import math
import time
from enum import StrEnum

from limits import RateLimitItemPerHour, RateLimitItemPerMinute
from limits.aio.storage import MemoryStorage
from limits.aio.strategies import FixedWindowRateLimiter

from core.errors import ErrorCode, Refusal
from core.settings import Settings

# Looser than the limit on an address, so that one stranger cannot lock an account's owner out.
_ADDRESSES_PER_NAME = 3


class Action(StrEnum):
    REQUEST = "requests"
    SUBMIT = "submissions"
    VOTE = "votes"
    COMMENT = "comments"
    LOGIN = "sign-in attempts"
    LOGIN_AS = "sign-in attempts for this name"
    REGISTER = "registrations"


class Rates:
    def __init__(self, settings: Settings) -> None:
        self._enabled = settings.rate_limits
        self._limiter = FixedWindowRateLimiter(MemoryStorage())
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

    async def spend(self, action: Action, key: str) -> None:
        limit = self._limits[action]
        if not self._enabled or await self._limiter.hit(limit, action.name, key):
            return
        window = await self._limiter.get_window_stats(limit, action.name, key)
        wait = max(1, math.ceil(window.reset_time - time.time()))
        raise Refusal(
            ErrorCode.RATE_LIMITED,
            f"Too many {action}: the limit is {limit}. Try again in {wait} s.",
            retry_after=wait,
        )
