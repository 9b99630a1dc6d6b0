import asyncio
from types import SimpleNamespace

from core import rate_windows
from core.errors import Refusal
from core.settings import Settings
from workflows.runtime.rate_limits import Action, RateLimits


def test_each_client_has_a_window_that_refusals_do_not_lengthen(monkeypatch):
    limits = RateLimits(Settings(_env_file=None, votes_per_minute=2, registrations_per_hour=1))

    def wait(at, who, action=Action.VOTE):
        monkeypatch.setattr(rate_windows, "time", SimpleNamespace(monotonic=lambda: at))
        try:
            asyncio.run(limits.spend(action, who))
        except Refusal as refusal:
            return refusal.retry_after
        return 0

    assert wait(0, "one", Action.REGISTER) == 0
    assert [wait(at, "one") for at in (0, 1, 2)] == [0, 0, 58]
    assert [wait(at, "two") for at in (30, 31, 32)] == [0, 0, 58]
    assert [wait(at, "one") for at in (59.5, 60, 61, 62)] == [1, 0, 0, 58]
    assert (wait(62, "two"), wait(62, "one", Action.REGISTER)) == (28, 3538)
