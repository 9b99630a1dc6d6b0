"""Running a command's workflow against the store, starting the local Neo4j if need be."""

import asyncio
import gc
from collections.abc import Awaitable, Callable
from typing import TYPE_CHECKING, TypeVar

from cli.support.console import progress_bars
from core.progress import Progress
from core.settings import Settings, load_settings
from graph.local.server import connected
from graph.runtime.migrate import open_store
from graph.runtime.store import Store

if TYPE_CHECKING:
    from workflows.runtime.services import Services

T = TypeVar("T")


def with_store(work: Callable[[Store, Settings], Awaitable[T]], demo: bool = False) -> T:
    """For commands that need no model."""
    settings = load_settings().for_demo() if demo else load_settings()

    with progress_bars() as progress, connected(settings, progress) as connection:

        async def run() -> T:
            async with open_store(settings, connection, progress) as store:
                return await work(store, settings)

        return asyncio.run(run())


def with_services(work: Callable[["Services", Progress], Awaitable[T]]) -> T:
    from workflows.runtime.models import load_models
    from workflows.runtime.services import open_services

    # Rate limits are for API clients, so they do not apply to the operator's commands.
    settings = load_settings().model_copy(update={"rate_limits": False})

    with progress_bars() as progress, connected(settings, progress) as connection:
        models = load_models(settings, progress)
        # Matching makes many small objects, and by default 700 of them start a collection.
        gc.set_threshold(10_000)

        async def run() -> T:
            async with open_services(settings, connection, models, progress) as services:
                return await work(services, progress)

        return asyncio.run(run())
