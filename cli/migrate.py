"""`newsweave migrate`: apply the graph's pending migrations."""

from cli.support.console import say


def migrate() -> None:
    """Bring the graph up to this release. Every other command does so too."""
    from cli.support.running import with_store
    from graph.runtime.migrate import applied

    names = with_store(lambda store, _: applied(store))
    say(f"The graph is up to date, with the migrations {', '.join(names)}.")
