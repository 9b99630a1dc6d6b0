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


class Refusal(Exception):
    """A request was not carried out. The message says why, and what to do about it."""

    def __init__(
        self,
        code: ErrorCode,
        message: str,
        field: str | None = None,
        retry_after: int | None = None,
    ) -> None:
        super().__init__(message)
        self.code = code
        self.message = message
        self.field = field
        self.retry_after = retry_after


def invalid(message: str, field: str | None = None) -> Refusal:
    return Refusal(ErrorCode.INVALID, message, field)


def unavailable(message: str) -> Refusal:
    return Refusal(ErrorCode.UNAVAILABLE, message)
