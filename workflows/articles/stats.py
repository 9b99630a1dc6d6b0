"""Statistics."""

from datetime import timedelta

from core.clock import now
from core.errors import invalid
from core.paging import page_size
from core.stats import Stats
from graph.articles import stats
from graph.runtime.store import Store
from workflows.runtime.services import Services

_MOST_DAYS = 366
_TRENDING_FOR = timedelta(days=7)


def span_of(days: int) -> int:
    if not 1 <= days <= _MOST_DAYS:
        raise invalid(f"`days` is {days}, and must be from 1 to {_MOST_DAYS}.", "days")
    return days


async def overview(services: Services, days: int) -> Stats:
    return await stats.stats(services.store, now().date(), span_of(days))


async def trending_fakes(store: Store, first: int) -> list[str]:
    return await stats.trending_fakes(store, now() - _TRENDING_FOR, page_size(first))
