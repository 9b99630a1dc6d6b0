"""Resolvers for ratings, authors and the review queue."""

import asyncio

from strawberry import Parent

from api.context import Info
from api.resolvers.sources import known_as
from api.schema.inputs import RateAuthorInput, RateSourceInput
from core.articles import Article
from core.paging import page_size
from core.ratings import Author
from core.review_queue import QueueItem, QueueKind
from core.sources import Source
from core.users import User
from core.votes import Review
from workflows.readers.review_queue import queue
from workflows.sources import ratings


async def review_queue(
    info: Info, kinds: list[QueueKind] | None = None, first: int = 20, include_new: bool = False
) -> list[QueueItem]:
    services, caller = await info.context.acting()
    return await queue(services.store, caller, kinds, first, include_new)


async def reviews(article: Parent[Article], info: Info) -> list[Review]:
    return await info.context.loaders.reviews.get(article.id)


async def reviewer(review: Parent[Review], info: Info) -> User | None:
    return await info.context.loaders.user.find(review.user_id) if review.user_id else None


async def queued_source(item: Parent[QueueItem], info: Info) -> Source | None:
    return (
        await known_as(info, item.key)
        if item.kind in (QueueKind.SOURCE, QueueKind.CHECKER)
        else None
    )


async def queued_author(item: Parent[QueueItem], info: Info) -> Author | None:
    return (
        await info.context.loaders.author.find(item.key) if item.kind is QueueKind.AUTHOR else None
    )


async def queued_article(item: Parent[QueueItem], info: Info) -> Article | None:
    return (
        await info.context.loaders.article.find(item.key)
        if item.kind in (QueueKind.ARTICLE, QueueKind.MATCH, QueueKind.REPORT)
        else None
    )


async def rewordings(item: Parent[QueueItem], info: Info, first: int = 10) -> list[Article]:
    ids = item.rewordings[: page_size(first)]
    return list(filter(None, await asyncio.gather(*map(info.context.loaders.article.find, ids))))


async def authors(article: Parent[Article], info: Info) -> list[Author]:
    return await info.context.loaders.authors.get(article.id)


async def rate_source(info: Info, input: RateSourceInput) -> Source:
    services, caller = await info.context.acting()
    return await ratings.rate_source(
        services, caller, input.domain, input.rating, input.satire, input.explanation
    )


async def rate_author(info: Info, input: RateAuthorInput) -> Author:
    services, caller = await info.context.acting()
    return await ratings.rate_author(
        services, caller, input.author_id, input.rating, input.explanation
    )
