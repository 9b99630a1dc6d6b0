"""Embedding everything again, after a change of embedding model."""

from collections.abc import Callable, Mapping

from core.evidence import FactCheck
from core.jobs import JobKind
from core.progress import Progress
from graph.runtime import jobs, metadata, vectors
from graph.runtime.store import Store, Transaction
from graph.runtime.vectors import Embedded
from ml.embedding import Embedder, lead
from ml.matching.keys import claim_text
from workflows.runtime.row_batches import every

_EMBEDDED: Mapping[Embedded, Callable[[str | None, str], str]] = {
    "FactCheck": lambda title, claim: claim_text(FactCheck(claim, title)),
    "Reference": lead,
    "Article": lead,
}


async def reindex(store: Store, embedder: Embedder, progress: Progress) -> int:
    """Returns how many texts were embedded. Until it has finished, no model can open the store."""
    await _record_model(store, "a reindexing that did not finish")
    embedded = 0
    for label, wording in _EMBEDDED.items():
        async for batch in every(store, label, f"Embedding each {label}", progress):
            await _replace(store, label, embedder, {id_: wording(*batch[id_]) for id_ in batch})
            embedded += len(batch)
    await _record_model(store, embedder.name)
    return embedded


async def _replace(
    store: Store, label: Embedded, embedder: Embedder, texts: Mapping[str, str]
) -> None:
    embeddings = dict(zip(texts, embedder.embed(list(texts.values())), strict=True))

    async def write(tx: Transaction) -> None:
        await vectors.replace(tx, label, embeddings)
        if label == "Article":
            await jobs.enqueue(tx, [JobKind.MATCH_PASSAGES], texts)

    await store.write(write, patient=True)


async def _record_model(store: Store, name: str) -> None:
    await store.write(lambda tx: metadata.set_setting(tx, metadata.EMBEDDING_MODEL, name))
