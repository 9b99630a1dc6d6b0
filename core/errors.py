"""`Refusal`, the only exception that callers are meant to see, and its error codes."""

from enum import StrEnum


class ErrorCode(StrEnum):
    INVALID = "INVALID"
    TOO_LARGE = "TOO_LARGE"
    NOT_FOUND = "NOT_FOUND"
    TAKEN = "TAKEN"
    UNAUTHENTICATED = "UNAUTHENTICATED"
    FORBIDDEN = "FORBIDDEN"
    RATE_LIMITED = "RATE_LIMITED"
    BUSY = "BUSY"
    FETCH_FAILED = "FETCH_FAILED"
    UNAVAILABLE = "UNAVAILABLE"
    INTERNAL = "INTERNAL"


_PASSING = (ErrorCode.UNAVAILABLE, ErrorCode.BUSY, ErrorCode.RATE_LIMITED)


class Refusal(Exception):
    """A request was not carried out. The message says why, and what to do about it."""

    def __init__(
        self,
        code: ErrorCode,
        message: str,
        field: str | None = None,
        retry_after: int | None = None,
        is_temporary: bool = False,
    ) -> None:
        super().__init__(message)
        self.code = code
        self.message = message
        self.field = field
        self.retry_after = retry_after
        self.is_temporary = is_temporary or bool(retry_after) or code in _PASSING


def invalid(message: str, field: str | None = None) -> Refusal:
    return Refusal(ErrorCode.INVALID, message, field)


def unavailable(message: str) -> Refusal:
    return Refusal(ErrorCode.UNAVAILABLE, message)
