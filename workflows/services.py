"""What the workflows of one process share."""

import asyncio
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager, closing
from dataclasses import dataclass, field
from typing import TypeVar

from core.connection import Connection
from core.progress import Progress, silent
from core.secrets import stored_secret
from core.settings import Settings
from graph.migrate import open_store
from graph.store import Store, Transaction
from workflows.events import EventFeed
from workflows.models import Models, check_vectors
from workflows.pool import Pool
from workflows.rates import Rates

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Services:
    settings: Settings
    secret: str
    store: Store
    models: Models
    analysis: Pool
    hashing: Pool
    rates: Rates
    feed: EventFeed
    job_added: asyncio.Event = field(default_factory=asyncio.Event)

    async def commit(self, work: Callable[[Transaction], Awaitable[T]]) -> T:
        """Run a write that may decide verdicts, and then wake this process's followers."""

        async def noting_jobs(tx: Transaction) -> tuple[T, bool]:
            return await work(tx), tx.has_jobs

        result, has_jobs = await self.store.write(noting_jobs)
        self.feed.wake()
        if has_jobs:
            self.job_added.set()
        return result


@asynccontextmanager
async def open_services(
    settings: Settings, connection: Connection, models: Models, progress: Progress = silent
) -> AsyncIterator[Services]:
    given = settings.secret_key
    secret = given.get_secret_value() if given else stored_secret(settings.home, "secret-key")
    async with open_store(settings, connection, progress) as store:
        await check_vectors(store, models.embedder)
        with (
            closing(Pool(settings.analysis_threads, settings.analysis_queue)) as analysis,
            closing(Pool(threads=2, queue=64)) as hashing,
        ):
            yield Services(
                settings,
                secret,
                store,
                models,
                analysis,
                hashing,
                Rates(settings),
                EventFeed(store),
            )
