"""`newsweave migrate`."""

from cli.console import say


def migrate() -> None:
    """Bring the graph up to this release. Every other command does so too."""
    from cli.running import with_store
    from graph.migrate import applied

    names = with_store(lambda store, _: applied(store))
    say(f"The graph is up to date, with the migrations {', '.join(names)}.")
