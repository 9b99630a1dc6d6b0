"""Resolvers for how a claim spread."""

import asyncio
from collections import Counter
from dataclasses import dataclass
from datetime import timedelta
from itertools import chain

from strawberry import Parent

from api.context import Info
from core.articles import Article
from core.clock import now
from core.paging import page_size
from core.spread import Carried, Growth, RequestDay
from graph.evidence import spread
from workflows.articles.stats import span_of


@dataclass(frozen=True, slots=True)
class Spread:
    article_ids: list[str]

    @property
    def variant_count(self) -> int:
        return len(self.article_ids)


async def of(holder: Parent[Article], info: Info) -> Spread:
    """The spread of an article or of a fact-check."""
    return Spread(await info.context.loaders.variants.get(holder.id))


async def publications(article: Parent[Article], info: Info) -> list[Carried]:
    return await info.context.loaders.publications.get(article.id)


async def carriers(claim: Parent[Spread], info: Info, first: int = 20) -> list[Carried]:
    most = page_size(first)
    found = await asyncio.gather(*map(info.context.loaders.publications.get, claim.article_ids))
    return sorted(chain(*found), key=lambda each: each.at)[:most]


async def variants(claim: Parent[Spread], info: Info, first: int = 20) -> list[Article]:
    ids = claim.article_ids[: page_size(first)]
    return list(filter(None, await asyncio.gather(*map(info.context.loaders.article.find, ids))))


async def timeline(claim: Parent[Spread], info: Info, days: int = 30) -> list[RequestDay]:
    since, loader = now().date() - timedelta(span_of(days) - 1), info.context.loaders.request_days
    requests, distinct = Counter[int](), Counter[int]()
    for each in chain(*await asyncio.gather(*(loader.get(e, since) for e in claim.article_ids))):
        requests[(each.day - since).days] += each.requests
        distinct[(each.day - since).days] += each.distinct
    return [RequestDay(since + timedelta(n), requests[n], distinct[n]) for n in range(days)]


async def growing(info: Info, days: int = 7, first: int = 10) -> list[Growth]:
    store = info.context.services.store
    return await spread.growing(store, now().date(), span_of(days), page_size(first))
