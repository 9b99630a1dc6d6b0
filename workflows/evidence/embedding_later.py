"""Embedding fact-checks that came in bulk, and then matching stored articles with them.

Labels on the fact-checks say how far each has come, so the work goes on after a restart.
"""

from collections.abc import Mapping, Sequence
from functools import partial

from core.evidence import FactCheck
from core.jobs import JobKind
from core.progress import silent
from graph.evidence import waiting
from graph.runtime import jobs, vectors
from graph.runtime.store import Transaction
from ml.matching.keys import claim_text
from workflows.evidence.rejudge import after_fact_check
from workflows.runtime.row_batches import every
from workflows.runtime.services import Services

_EMBEDDED_AT_ONCE, _MATCHED_AT_ONCE, _CLEARED_AT_ONCE = 128, 32, 2_000


async def embed_fact_checks(services: Services, _: Sequence[str]) -> None:
    while texts := await waiting.some(services.store, "Unembedded", _EMBEDDED_AT_ONCE):
        async with services.throttle.giving_way():
            await _embed(services, texts)
    await _match(services)


async def _embed(services: Services, texts: Mapping[str, tuple[str | None, str]]) -> None:
    claims = [claim_text(FactCheck(claim, title)) for title, claim in texts.values()]
    found = await services.analysis.run(partial(services.models.embedder.embed, claims))

    async def write(tx: Transaction) -> None:
        await vectors.replace(tx, "FactCheck", dict(zip(texts, found, strict=True)))
        await waiting.advance(tx, "Unembedded", texts)

    await services.store.write(write)


async def _match(services: Services) -> None:
    """Each search costs about the same, so it goes from whichever there are fewer of."""
    store = services.store
    is_bulk = await waiting.count(store, "Unmatched") > await vectors.count(store, "Article")
    if is_bulk:
        await match_every_article(services)
    most = _CLEARED_AT_ONCE if is_bulk else _MATCHED_AT_ONCE
    while ids := list(await waiting.some(store, "Unmatched", most)):
        if not is_bulk:
            async with services.throttle.giving_way():
                await after_fact_check(services, ids)
        await services.commit(partial(_matched, ids))


async def _matched(ids: Sequence[str], tx: Transaction) -> None:
    await waiting.advance(tx, "Unmatched", ids)
    await jobs.enqueue(tx, [JobKind.APPLY_APPEARANCES], ids)


async def match_every_article(services: Services) -> None:
    async for batch in every(services.store, "Article", "", silent):
        await services.commit(partial(jobs.enqueue, kinds=[JobKind.MATCH_PASSAGES], subjects=batch))
