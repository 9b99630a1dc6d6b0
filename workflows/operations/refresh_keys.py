"""Working out anew what stored texts and pages are found by. No verdict changes.

This follows an upgrade, since a release may know more spellings of a word or of an address.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import partial

from core.errors import Refusal
from core.progress import Progress, silent
from core.verdicts import Cause
from graph.articles import links
from graph.operations import keys
from ingest.urls import parse_link
from ml.matching.keys import shingles
from workflows.runtime.linking import linking_of
from workflows.runtime.row_batches import every
from workflows.runtime.services import Services
from workflows.verdicts.changes import Change, change_articles

Texts = Mapping[str, tuple[str | None, str]]


async def after_upgrade(services: Services, _: Sequence[str]) -> None:
    await refresh_keys(services, silent)


async def refresh_keys(services: Services, progress: Progress) -> None:
    store = services.store
    for label in ("Page", "FactCheck"):
        after = ""
        while urls := await keys.urls_after(store, label, after):
            await store.write(partial(keys.set_addresses, label=label, addresses=_addresses(urls)))
            after = max(urls)
    async for checks in every(store, "FactCheck", "Indexing the fact-checks", progress):
        found = await services.analysis.run(partial(_shingles, checks))
        await store.write(partial(keys.set_shingles, label="FactCheck", found=found))
    async for texts in every(store, "Article", "Indexing the articles", progress):
        async with services.throttle.giving_way():
            await _refresh_articles(services, texts)
    await store.write(keys.drop_unused_links)


async def _refresh_articles(services: Services, texts: Texts) -> None:
    found = await services.analysis.run(partial(_shingles, texts))
    linkings = await services.analysis.run(lambda: {id_: linking_of(*texts[id_]) for id_ in texts})
    imitated = await services.lookalikes.of_links(linkings.values())

    async def write(change: Change) -> None:
        await keys.set_shingles(change.tx, "Article", found)
        await links.replace(change.tx, linkings, imitated)
        change.causes.clear()

    await change_articles(services, dict.fromkeys(texts, Cause.RESCORED), write)


def _shingles(texts: Texts) -> dict[str, list[str]]:
    return {id_: shingles(text) for id_, (_, text) in texts.items()}


def _addresses(urls: Mapping[str, str]) -> dict[str, str]:
    found = {}
    for key, url in urls.items():
        with suppress(Refusal):
            found[key] = parse_link(url).address
    return found
