"""`newsweave feeds`: subscribe to articles, fact-checks and lists of rated sources."""

from collections.abc import Sequence
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from cli.support.console import say
from core.feeds import Feed, FeedKind
from core.progress import Progress
from core.users import OPERATOR

if TYPE_CHECKING:
    from graph.runtime.store import Store
    from workflows.runtime.services import Services

app = typer.Typer(help="Subscriptions, which a running server polls.", no_args_is_help=True)

Url = Annotated[str, typer.Argument(help="The feed's address.")]


class Kind(StrEnum):
    ARTICLES = "articles"
    FACT_CHECKS = "fact-checks"
    SOURCES = "sources"


@app.command()
def add(
    url: Url,
    kind: Annotated[Kind, typer.Option(help="What it holds.")] = Kind.ARTICLES,
    rating: Annotated[
        float | None, typer.Option(min=0, max=1, help="For a list of sites without ratings.")
    ] = None,
) -> None:
    """Check a feed and add it."""
    from cli.support.running import with_services
    from workflows.feeds.subscribing import add_feed

    wanted = FeedKind[kind.name]
    feed = with_services(lambda services, _: add_feed(services, OPERATOR, url, wanted, rating))
    say(f"Added {feed.title or feed.url}. A running server polls it from now on.")


@app.command("list")
def list_() -> None:
    """Print each feed with how its last poll went."""
    from cli.support.running import with_store
    from workflows.feeds.subscribing import list_feeds

    async def run(store: "Store", _: object) -> tuple[list[Feed], int]:
        return await list_feeds(store, OPERATOR), await _unembedded(store)

    _report(*with_store(run))


@app.command()
def poll() -> None:
    """Poll every feed now, and return when what they hold is stored."""
    from cli.support.running import with_services
    from workflows.feeds.subscribing import list_feeds

    async def run(services: "Services", progress: Progress) -> tuple[list[Feed], int]:
        return await _polled(services, await list_feeds(services.store, OPERATOR), progress)

    _finish(*with_services(run))


@app.command()
def starter() -> None:
    """Subscribe to public fact-checks and ratings of sources, and download them now."""
    from cli.support.running import with_services
    from core.settings import load_settings
    from workflows.feeds.starter import add_starter_set, starter_set

    chosen = starter_set(load_settings())
    say("The starter set subscribes to these, on their publishers' terms:\n")
    for feed in chosen.feeds:
        say(f"  {feed.name}\n    {feed.url}\n    {feed.terms}")
    for checkers in chosen.checkers:
        say(f"\nIt lets the fact-checks of {len(checkers.domains.split())} sites count.")
        say(f"  {checkers.grounds}\n")

    async def run(services: "Services", progress: Progress) -> tuple[list[Feed], int]:
        return await _polled(services, await add_starter_set(services, OPERATOR), progress)

    _finish(*with_services(run))


@app.command()
def remove(
    url: Url,
    withdraw: Annotated[
        bool, typer.Option("--withdraw", help="Withdraw its fact-checks or ratings too.")
    ] = False,
) -> None:
    """Stop polling a feed. What it brought stays."""
    from cli.support.running import with_services
    from workflows.feeds.subscribing import remove_feed
    from workflows.operations.worker import finish_rejudging

    async def run(services: "Services", progress: Progress) -> Feed:
        feed = await remove_feed(services, OPERATOR, url, withdraw)
        await finish_rejudging(services, progress)
        return feed

    say(f"Removed {with_services(run).url}.")


async def _polled(
    services: "Services", feeds: Sequence[Feed], progress: Progress
) -> tuple[list[Feed], int]:
    from workflows.operations.worker import poll_now

    return await poll_now(services, feeds, progress), await _unembedded(services.store)


async def _unembedded(store: "Store") -> int:
    from graph.evidence import waiting

    return await waiting.count(store, "Unembedded")


def _finish(feeds: Sequence[Feed], unembedded: int) -> None:
    _report(feeds, unembedded)
    if any(feed.error for feed in feeds):
        raise typer.Exit(1)


def _report(feeds: Sequence[Feed], unembedded: int) -> None:
    for line in report_of(feeds, unembedded):
        say(line)
    if not feeds:
        say("There are no feeds. Run `newsweave feeds starter`, or `newsweave feeds add URL`.")


def report_of(feeds: Sequence[Feed], unembedded: int) -> list[str]:
    lines = []
    for feed in feeds:
        at, good = feed.polled_at, feed.succeeded_at
        polled = f"polled {at:%Y-%m-%d %H:%M} UTC" if at else "not polled yet"
        lines.append(f"{feed.url}  {polled}{f': {feed.error}' if feed.error else ''}")
        success = f"last success {good:%Y-%m-%d %H:%M} UTC" if good else "no success yet"
        lines.append(
            f"  {Kind[feed.kind.name]}; {success}{f'; {feed.counts}' if feed.counts else ''}"
        )
    if unembedded:
        lines.append(
            f"{unembedded:,} fact-checks wait for a running server to embed them. Until then they "
            "are found only by their words."
        )
    return lines
