"""The look-alike index of one process, built again when ratings have changed."""

import asyncio
from collections.abc import Iterable
from urllib.parse import urlsplit
from uuid import uuid4

from core.links import MESSAGE_WORDS
from core.ratings import Imitation
from core.submissions import Linking, Submission
from graph.runtime import metadata
from graph.runtime.store import Store, Transaction
from graph.sources import ratings, sources
from trust.lookalikes import Lookalikes, is_cleared
from workflows.runtime.batcher import Batcher

_VERSION = "ratingsVersion"
_MOST_CALLERS, _PATIENCE = 10_000, 0.05

Site = tuple[str, str | None]
"""A domain, and the whole host name if it is known."""


class LookalikeIndex:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._built: tuple[str | None, Lookalikes] | None = None
        self._building = asyncio.Lock()
        self._batcher = Batcher(self._of_all, _MOST_CALLERS, _PATIENCE)

    async def imitations(self, sites: Iterable[Site]) -> dict[Site, Imitation]:
        """Those of these sites that imitate another. Concurrent callers share the work."""
        return await self._batcher.ask(set(sites))

    async def _of_all(self, asked: list[set[Site]]) -> list[dict[Site, Imitation]]:
        found = await self._among(set[Site]().union(*asked))
        return [{site: found[site] for site in sites if site in found} for sites in asked]

    async def _among(self, sites: set[Site]) -> dict[Site, Imitation]:
        index = await self._current()
        found = await asyncio.to_thread(
            lambda: {site: imitation for site in sites if (imitation := index.imitated(*site))}
        )
        known = await sources.by_domains(self._store, {d for d, _ in found}) if found else {}
        cleared = {domain for domain, s in known.items() if is_cleared(s.rating)}
        return {site: imitation for site, imitation in found.items() if site[0] not in cleared}

    async def of_links(self, linkings: Iterable[Linking]) -> dict[str, str]:
        """The site that each look-alike link of a message imitates, by the link's address."""
        sites = {
            link.address: (link.domain, urlsplit(link.url).hostname)
            for each in linkings
            for link in each.links
            if each.words <= MESSAGE_WORDS
        }
        found = await self.imitations(set(sites.values())) if sites else {}
        return {address: found[site].domain for address, site in sites.items() if site in found}

    async def _current(self) -> Lookalikes:
        version = await metadata.setting(self._store, _VERSION)
        async with self._building:
            if self._built is None or self._built[0] != version:
                trusted = await ratings.trusted_domains(self._store)
                self._built = version, await asyncio.to_thread(Lookalikes, trusted)
            return self._built[1]


async def ratings_changed(tx: Transaction) -> None:
    await metadata.set_setting(tx, _VERSION, uuid4().hex)


def sites_of(submissions: Iterable[Submission]) -> set[Site]:
    return {
        (each.domain, urlsplit(each.link.url).hostname if each.link else None)
        for each in submissions
        if each.domain
    }
