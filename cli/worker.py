"""`newsweave worker`: run background jobs without the API."""

from contextlib import ExitStack

from cli.support.console import say


def worker() -> None:
    """Run background jobs and deliver webhooks until Ctrl-C, without serving the API."""
    import asyncio

    from cli.support.console import progress_bars
    from cli.support.logs import start_logging
    from core.settings import load_settings
    from core.termination import until_terminated
    from graph.local.server import connected
    from workflows.operations.worker import work
    from workflows.runtime.models import load_models
    from workflows.runtime.services import open_services

    settings = load_settings()
    start_logging(settings.log_level)

    async def run() -> None:
        async with open_services(settings, connection, models) as services:
            say("The worker is ready. Ctrl-C stops it.")
            await work(services)

    with ExitStack() as stack:
        with progress_bars() as progress:
            connection = stack.enter_context(connected(settings, progress))
            models = load_models(settings, progress)
        stopped_by = asyncio.run(until_terminated(run()))
    raise SystemExit(128 + stopped_by)
