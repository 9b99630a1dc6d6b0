"""Resolvers for statistics and trending fakes."""

import asyncio

from api.context import Info
from core.articles import Article
from core.stats import Stats
from workflows.articles import stats


async def overview(info: Info, days: int = 30) -> Stats:
    return await stats.overview(info.context.services, days)


async def trending_fakes(info: Info, first: int = 10) -> list[Article]:
    ids = await stats.trending_fakes(info.context.services.store, first)
    return list(filter(None, await asyncio.gather(*map(info.context.loaders.article.find, ids))))
