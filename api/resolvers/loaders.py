"""DataLoaders, which read all the keys that are requested together in one Cypher statement.

They batch but never cache. So one set can serve every request and subscriber of a process, and
nobody gets data that was read before their own write or their event.
"""

import asyncio
from collections.abc import Awaitable, Callable, Hashable, Mapping
from typing import Concatenate, Generic, ParamSpec, TypeVar

from core.ratings import Imitation
from core.sources import Source
from graph.articles import article_listing, articles
from graph.evidence import (
    checked_claims,
    fact_checks,
    linked_pages,
    references,
    similar_articles,
    spread,
)
from graph.integrations import api_keys, webhooks
from graph.readers import comments, reviews, users, votes
from graph.runtime.store import Store
from graph.sources import inspections, ratings, sources, trust_events
from graph.verdicts import events
from workflows.runtime.batcher import Batcher
from workflows.runtime.services import Services
from workflows.verdicts.changes import just_removed

P = ParamSpec("P")
K = TypeVar("K")
T = TypeVar("T")

_Arguments = tuple[Hashable, ...]

_MOST_KEYS, _PATIENCE = 10_000, 0.05
_AT_ONCE = 2
"""Neo4j reads one batch while this process answers from another."""


class Loader(Generic[K, P, T]):
    """Batches a graph read by key. Calls whose other arguments differ go in separate batches."""

    def __init__(
        self,
        store: Store,
        read: Callable[Concatenate[Store, set[K], P], Awaitable[Mapping[K, T]]],
    ) -> None:
        self._store = store
        self._read: Callable[..., Awaitable[Mapping[K, T]]] = read
        self._loader = Batcher[tuple[K, _Arguments], T | None](
            self._batch, _MOST_KEYS, _PATIENCE, _AT_ONCE
        )

    def find(self, key: K, /, *arguments: P.args, **_: P.kwargs) -> Awaitable[T | None]:
        return self._loader.ask((key, arguments))

    async def get(self, key: K, /, *arguments: P.args, **_: P.kwargs) -> T:
        """Like `find`, for reads that return a value for every key that still exists."""
        found = await self._loader.ask((key, arguments))
        if found is None:
            raise just_removed()
        return found

    async def _batch(self, keys: list[tuple[K, _Arguments]]) -> list[T | None]:
        groups: dict[_Arguments, set[K]] = {}
        for key, arguments in keys:
            groups.setdefault(arguments, set()).add(key)
        reads = (self._read(self._store, group, *arguments) for arguments, group in groups.items())
        found = dict(zip(groups, await asyncio.gather(*reads), strict=True))
        return [found[arguments].get(key) for key, arguments in keys]


class Loaders:
    def __init__(self, services: Services) -> None:
        store = services.store
        self._lookalikes = services.lookalikes
        self.alternatives = Loader(store, similar_articles.alternatives)
        self.author = Loader(store, ratings.authors)
        self.authors = Loader(store, ratings.authors_of)
        self.api_key = Loader(store, api_keys.by_hashes)
        self.deliveries = Loader(store, webhooks.deliveries)
        self.history = Loader(store, events.of_articles)
        self.inspection = Loader(store, inspections.of_sources)
        self.ratings = Loader(store, ratings.of_sources)
        self.trust_events = Loader(store, trust_events.latest)
        self.article = Loader(store, articles.by_ids)
        self.article_at = Loader(store, articles.by_links)
        self.links = Loader(store, linked_pages.of_articles)
        self.text = Loader(store, articles.texts)
        self.similar = Loader(store, similar_articles.of_articles)
        self.claims = Loader(store, references.claims_of)
        self.fact_check = Loader(store, fact_checks.by_ids)
        self.fact_check_matches = Loader(store, checked_claims.matched)
        self.covering_checks = Loader(store, checked_claims.covering)
        self.fact_check_articles = Loader(store, checked_claims.pages_of_articles)
        self.fact_check_article_count = Loader(store, checked_claims.counts_of_articles)
        self.reference = Loader(store, references.by_ids)
        self.review = Loader(store, reviews.current)
        self.reviews = Loader(store, reviews.of_articles)
        self.opening = Loader(store, articles.openings)
        self.publications = Loader(store, spread.publications)
        self.request_days = Loader(store, spread.request_days)
        self.variants = Loader(store, spread.variants)
        self.source = Loader(store, sources.by_domains)
        self.source_articles = Loader(store, article_listing.pages_of_sources)
        self.source_article_count = Loader(store, article_listing.counts_of_sources)
        self.vote_totals = Loader(store, votes.totals)
        self.comment = Loader(store, comments.by_ids)
        self.comments = Loader(store, comments.pages)
        self.comment_count = Loader(store, comments.counts)
        self.user = Loader(store, users.by_ids)
        self.vote = Loader(store, votes.by_ids)
        self.votes = Loader(store, votes.pages)

    async def imitation(self, source: Source) -> Imitation | None:
        site = source.domain, source.host
        return (await self._lookalikes.imitations([site])).get(site)
