"""The models of one process, and the check that the store's vectors are theirs."""

from dataclasses import dataclass

from core.errors import invalid
from core.progress import Progress, silent
from core.settings import Settings
from graph import settings as stored
from graph.store import Store
from ml.analyser import Analyser
from ml.embedding import Embedder, load_embedder


@dataclass(frozen=True, slots=True)
class Models:
    analyser: Analyser
    embedder: Embedder


def load_models(settings: Settings, progress: Progress = silent) -> Models:
    embedder = load_embedder(settings, progress)
    progress("Loading the models")
    return Models(Analyser(settings), embedder)


async def check_vectors(store: Store, embedder: Embedder) -> None:
    """Vectors of two models cannot be compared, so a store keeps to the one that it began with."""
    made_by = await stored.setting(store, stored.EMBEDDING_MODEL)
    if made_by is None:
        await store.write(lambda tx: stored.set_setting(tx, stored.EMBEDDING_MODEL, embedder.name))
    elif made_by != embedder.name:
        raise invalid(
            f"This store's vectors were made by {made_by}, not by {embedder.name}. "
            "Open it with the model that made them."
        )
