"""What the workflows of one process share."""

import asyncio
from collections.abc import AsyncIterator, Awaitable, Callable, Sequence
from contextlib import aclosing, asynccontextmanager, closing
from dataclasses import dataclass, field
from functools import partial
from typing import Any, TypeVar

from core.comments import Comment, CommentFilter
from core.connection import Connection
from core.progress import Progress, silent
from core.secrets import stored_secret
from core.settings import Settings
from core.sources import TrustEvent, TrustFilter
from core.verdicts import EventFilter, VerdictEvent
from graph.readers import comments
from graph.runtime.migrate import open_store
from graph.runtime.store import Store, Transaction
from graph.sources import trust_events
from graph.verdicts import events
from ingest.fetching import Fetcher
from workflows.runtime.batcher import Batcher
from workflows.runtime.log_reader import LogReader
from workflows.runtime.lookalike_index import LookalikeIndex
from workflows.runtime.models import Models, check_vectors
from workflows.runtime.rate_limits import RateLimits
from workflows.runtime.thread_pool import Pool
from workflows.runtime.throttle import BackgroundThrottle

K = TypeVar("K")
T = TypeVar("T")

_GROUP_SIZE, _GROUP_PATIENCE = 64, 1.0


@dataclass(frozen=True, slots=True)
class Services:
    settings: Settings
    secret: str
    store: Store
    models: Models
    analysis: Pool
    hashing: Pool
    pictures: Pool
    rate_limits: RateLimits
    fetcher: Fetcher
    lookalikes: LookalikeIndex
    verdict_log: LogReader[VerdictEvent, EventFilter]
    trust_log: LogReader[TrustEvent, TrustFilter]
    comment_log: LogReader[Comment, CommentFilter]
    job_added: asyncio.Event = field(default_factory=asyncio.Event)
    throttle: BackgroundThrottle = field(default_factory=BackgroundThrottle)
    batchers: dict[object, Batcher[Any, Any]] = field(default_factory=dict)

    @property
    def logs(self) -> tuple[LogReader[Any, Any], ...]:
        return self.verdict_log, self.trust_log, self.comment_log

    def batched(
        self,
        serve: Callable[["Services", Sequence[K]], Awaitable[Sequence[T]]],
        item: K,
        at_once: int = 1,
    ) -> Awaitable[T]:
        """Call `serve` for this item, in one batch with the items of concurrent callers."""
        if serve not in self.batchers:
            self.batchers[serve] = Batcher(
                partial(serve, self), _GROUP_SIZE, _GROUP_PATIENCE, at_once
            )
        return self.batchers[serve].ask(item)

    async def commit(self, work: Callable[[Transaction], Awaitable[T]]) -> T:
        """Run a write that may change verdicts, and then wake this process's log readers."""

        async def noting_jobs(tx: Transaction) -> tuple[T, set[float]]:
            return await work(tx), tx.job_delays

        result, job_delays = await self.store.write(noting_jobs)
        for log in self.logs:
            log.wake()
        for delay in job_delays:
            asyncio.get_running_loop().call_later(delay, self.job_added.set)
        return result


@asynccontextmanager
async def open_services(
    settings: Settings, connection: Connection, models: Models, progress: Progress = silent
) -> AsyncIterator[Services]:
    given = settings.secret_key
    secret = given.get_secret_value() if given else stored_secret(settings.home, "secret-key")
    async with (
        open_store(settings, connection, progress) as store,
        aclosing(Fetcher(settings)) as fetcher,
        aclosing(RateLimits(settings)) as rate_limits,
    ):
        await check_vectors(store, models.embedder)
        with (
            closing(Pool(settings.analysis_threads, settings.analysis_queue)) as analysis,
            closing(Pool(threads=2, queue=64)) as hashing,
            closing(Pool(threads=1, queue=8)) as pictures,
        ):
            yield Services(
                settings,
                secret,
                store,
                models,
                analysis,
                hashing,
                pictures,
                rate_limits,
                fetcher,
                LookalikeIndex(store),
                LogReader(store, "verdicts", events.between),
                LogReader(store, "trust", trust_events.between),
                LogReader(store, "comments", comments.between),
            )
