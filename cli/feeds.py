"""`newsweave feeds`: add, list and remove RSS and Atom feeds."""

from typing import Annotated

import typer

from cli.support.console import say
from core.users import OPERATOR

app = typer.Typer(help="RSS and Atom feeds, which a running server polls.", no_args_is_help=True)

Url = Annotated[str, typer.Argument(help="The feed's address.")]


@app.command()
def add(url: Url) -> None:
    """Check a feed and add it."""
    from cli.support.running import with_services
    from workflows.articles.feeds import add_feed

    feed = with_services(lambda services, _: add_feed(services, OPERATOR, url))
    say(f"Added {feed.title or feed.url}. A running server polls it from now on.")


@app.command("list")
def list_() -> None:
    """Print each feed with how its last poll went."""
    from cli.support.running import with_store
    from workflows.articles.feeds import list_feeds

    feeds = with_store(lambda store, _: list_feeds(store, OPERATOR))
    for feed in feeds:
        polled = (
            f"polled {feed.polled_at:%Y-%m-%d %H:%M} UTC" if feed.polled_at else "not polled yet"
        )
        say(f"{feed.url}  {polled}{f': {feed.error}' if feed.error else ''}")
    if not feeds:
        say("There are no feeds. Add one with `newsweave feeds add URL`.")


@app.command()
def remove(url: Url) -> None:
    """Stop polling a feed. Its articles stay."""
    from cli.support.running import with_store
    from workflows.articles.feeds import remove_feed

    say(f"Removed {with_store(lambda store, _: remove_feed(store, OPERATOR, url)).url}.")
