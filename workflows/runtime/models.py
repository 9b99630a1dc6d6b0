"""The models of one process, and the check that the store's vectors are theirs."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache

from core.errors import invalid
from core.evidence import Stance
from core.progress import Progress, silent
from core.settings import Settings
from graph.runtime import metadata as stored
from graph.runtime.store import Store
from ml.analyser import Analyser
from ml.embedding import Embedder, load_embedder
from ml.spam import SpamFilter
from ml.stance import StanceModel, require_extra


@dataclass(frozen=True, slots=True)
class Models:
    analyser: Analyser
    embedder: Embedder
    spam: SpamFilter
    stance_model: Callable[[], StanceModel]
    """Loads it when a job first needs it, so that no start and no request waits for it."""

    def stances(self, pairs: Sequence[tuple[str, str]]) -> list[Stance]:
        return self.stance_model().stances(pairs)


def load_models(settings: Settings, progress: Progress = silent) -> Models:
    if settings.transformers:
        require_extra()
    embedder = load_embedder(settings, progress)
    progress("Loading the models")
    return Models(
        Analyser(settings), embedder, SpamFilter(settings), cache(lambda: StanceModel(settings))
    )


async def check_vectors(store: Store, embedder: Embedder) -> None:
    """Vectors of two models cannot be compared, so a store keeps to the one that it began with."""
    made_by = await stored.setting(store, stored.EMBEDDING_MODEL)
    if made_by is None:
        await store.write(lambda tx: stored.set_setting(tx, stored.EMBEDDING_MODEL, embedder.name))
    elif made_by != embedder.name:
        raise invalid(
            f"This store's vectors were made by {made_by}, not by {embedder.name}. "
            "Set NEWSWEAVE_EMBEDDING_MODEL back, or run `newsweave reindex`."
        )
