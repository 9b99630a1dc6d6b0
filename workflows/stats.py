"""Statistics."""

from datetime import timedelta

from core.clock import now
from core.errors import invalid
from core.paging import page_size
from core.stats import Stats
from graph import stats
from graph.store import Store

_MOST_DAYS = 366
_TRENDING_FOR = timedelta(days=7)


async def overview(store: Store, days: int) -> Stats:
    if not 1 <= days <= _MOST_DAYS:
        raise invalid(f"`days` is {days}, and must be from 1 to {_MOST_DAYS}.", "days")
    return await stats.stats(store, now().date(), days)


async def trending_fakes(store: Store, first: int) -> list[str]:
    return await stats.trending_fakes(store, now() - _TRENDING_FOR, page_size(first))
