"""Loading the models of one process, and putting submissions through them."""

from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import cache

from core.analysis import Embedding
from core.errors import invalid
from core.evidence import Stance
from core.progress import Progress, silent
from core.settings import Settings
from core.submissions import Analysed, Submission
from graph.runtime import metadata as stored
from graph.runtime.store import Store
from ml.analyser import Analyser
from ml.embedding import Embedder, EnglishEmbedder, lead, load_embedder
from ml.matching.compare import Matcher
from ml.matching.keys import shingles
from ml.screenshots import Screenshots
from ml.spam import SpamFilter
from ml.stance import StanceModel, require_extra
from ml.topic import Meaning
from workflows.runtime.linking import linking_of


@dataclass(frozen=True, slots=True)
class Models:
    analyser: Analyser
    embedder: Embedder
    matcher: Matcher
    spam: SpamFilter
    stance_model: Callable[[], StanceModel]
    """Loads it when a job first needs it, so that no start and no request waits for it."""
    screenshots: Callable[[], Screenshots] = field(default_factory=lambda: cache(Screenshots))

    def stances(self, pairs: Sequence[tuple[str, str]]) -> list[Stance]:
        return self.stance_model().stances(pairs)


def load_models(settings: Settings, progress: Progress = silent) -> Models:
    if settings.transformers:
        require_extra()
    embedder = load_embedder(settings, progress)
    progress("Loading the models")
    english = embedder if isinstance(embedder, EnglishEmbedder) else None
    matcher = Matcher(english or EnglishEmbedder(settings, progress), english is not None)
    stance_model = cache(lambda: StanceModel(settings))
    return Models(Analyser(settings), embedder, matcher, SpamFilter(settings), stance_model)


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


def analyse_all(models: Models, submissions: Mapping[str, Submission]) -> list[Analysed]:
    def embed(each: Submission) -> Embedding:
        return models.embedder.embed([lead(each.title, each.text)])[0]

    def analyse(id_: str, each: Submission, embedding: Future[Embedding]) -> Analysed:
        runs = tuple(shingles(each.text))
        analysis = models.analyser.analyse(
            each.title, each.text, lambda: Meaning(models.embedder.name, embedding.result())
        )
        linking = linking_of(each.title, each.text)
        return Analysed(id_, each, analysis, embedding.result(), runs, linking)

    # Embedding takes longer than all the rest, and lets go of the interpreter.
    with ThreadPoolExecutor(2) as beside:
        pending = [(id_, each, beside.submit(embed, each)) for id_, each in submissions.items()]
        return [analyse(*each) for each in pending]
