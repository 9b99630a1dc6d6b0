"""`newsweave reindex`: compute all embeddings again."""

from cli.support.console import progress_bars, say


def reindex() -> None:
    """Embed everything again with NEWSWEAVE_EMBEDDING_MODEL. Stop all servers first."""
    from cli.support.running import with_store
    from core.settings import Settings
    from graph.runtime.store import Store
    from ml.embedding import load_embedder
    from workflows.operations import reindex

    async def run(store: Store, settings: Settings) -> int:
        with progress_bars() as progress:
            return await reindex.reindex(store, load_embedder(settings, progress), progress)

    say(f"Embedded {with_store(run):,} texts. The server will match the articles again.")
