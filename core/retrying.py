"""The one rule for outside services: what is temporary, how long to wait, and when to give up."""

from datetime import timedelta
from email.utils import parsedate_to_datetime

from core.clock import now

LONGEST_ASKED_WAIT = 86_400
GIVE_UP_AFTER = timedelta(days=3)

_LONGEST_BACK_OFF = 3_600
_UNREADABLE_WAIT = 60


def is_temporary(status: int) -> bool:
    """A time-out, a failed connection and a reply that is cut off are temporary too."""
    return status in (408, 425, 429) or (status >= 500 and status not in (501, 505))


def asked_wait(retry_after: str | None) -> int | None:
    """The seconds that a Retry-After header asks for. It holds either seconds or a date."""
    if not (given := (retry_after or "").strip()):
        return None
    try:
        if given.isdigit():
            seconds = int(given)
        else:
            seconds = round((parsedate_to_datetime(given) - now()).total_seconds())
    except (ValueError, TypeError, OverflowError):
        return _UNREADABLE_WAIT
    return min(max(seconds, 1), LONGEST_ASKED_WAIT)


def wait_after(failures: int, asked: int | None = None) -> int:
    """The seconds before another try. They double up to an hour, unless more were asked for."""
    return max(min(1 << min(failures, 20), _LONGEST_BACK_OFF), asked or 0)


def tries_before_giving_up() -> int:
    """How many tries fit into `GIVE_UP_AFTER`, for work that counts tries and not time."""
    tries, waited = 0, 0
    while waited < GIVE_UP_AFTER.total_seconds():
        tries += 1
        waited += wait_after(tries)
    return tries
