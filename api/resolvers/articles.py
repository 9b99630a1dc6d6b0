"""Resolvers that find, list and submit articles, and resolvers for an article's fields."""

import asyncio
from typing import Annotated

from strawberry import ID, Parent, argument

from api.context import Info
from api.resolvers.connections import Connection
from api.resolvers.outcomes import Outcome, outcome_of
from api.schema.inputs import ArticleFilterInput, SubmitArticleInput
from core.articles import Article, ArticleFilter, ArticleOrder, Neighbour
from core.errors import invalid
from core.links import LinkedPage
from core.paging import page_size, window_of
from core.text import shortened
from core.topics import TOPICS, Topic
from graph.articles import article_listing
from workflows.articles import filters
from workflows.articles.check import Answer, check
from workflows.articles.drafts import Draft
from workflows.articles.submit import look_up_claims, submit, submit_all

_LONGEST_EXCERPT = 1_000


async def article(info: Info, id: ID | None = None, url: str | None = None) -> Article | None:
    loaders = info.context.loaders
    if id is not None and url is None:
        return await loaders.article.find(id)
    if url is not None and id is None:
        link, services = filters.link_of(url), info.context.services
        return await loaders.article_at.find(link) or await services.batched(look_up_claims, link)
    raise invalid("Give `article` either an `id` or a `url`.", "id")


async def articles(
    info: Info,
    given: Annotated[ArticleFilterInput | None, argument(name="filter")] = None,
    order_by: ArticleOrder = ArticleOrder.NEWEST,
    first: int = 20,
    after: str | None = None,
) -> Connection[Article]:
    store = info.context.services.store
    wanted = given.checked() if given else ArticleFilter()
    page = await article_listing.page(store, wanted, window_of(order_by, first, after))
    return Connection(page, lambda: article_listing.count(store, wanted))


async def submit_article(info: Info, input: SubmitArticleInput) -> Article:
    draft = Draft(**vars(input))
    return await submit(*await info.context.acting(), draft)


async def check_article(info: Info, input: SubmitArticleInput) -> Answer:
    return await check(*await info.context.acting(), Draft(**vars(input)))


async def submit_articles(info: Info, inputs: list[SubmitArticleInput]) -> list[Outcome]:
    drafts = [Draft(**vars(each)) for each in inputs]
    return list(map(outcome_of, await submit_all(*await info.context.acting(), drafts)))


async def text(article: Parent[Article], info: Info) -> str:
    return await info.context.loaders.text.get(article.id)


async def excerpt(article: Parent[Article], info: Info, length: int = 200) -> str:
    if not 1 <= length <= _LONGEST_EXCERPT:
        raise invalid(
            f"`length` is {length}, and must be from 1 to {_LONGEST_EXCERPT:,}.", "length"
        )
    # With room for the spacing that is taken out.
    return shortened(await info.context.loaders.opening.get(article.id, 4 * length + 200), length)


async def links(article: Parent[Article], info: Info) -> list[LinkedPage]:
    return await info.context.loaders.links.get(article.id)


async def linked(page: Parent[LinkedPage], info: Info) -> Article | None:
    return await info.context.loaders.article.find(page.article_id) if page.article_id else None


def topic(article: Parent[Article]) -> Topic | None:
    return TOPICS.get(article.topic or "")


def topics() -> list[Topic]:
    return list(TOPICS.values())


async def similar(article: Parent[Article], info: Info, first: int = 5) -> list[Neighbour]:
    return await info.context.loaders.similar.get(article.id, page_size(first))


async def alternatives(article: Parent[Article], info: Info, first: int = 3) -> list[Article]:
    loaders = info.context.loaders
    ids = await loaders.alternatives.get(article.id, page_size(first))
    return list(filter(None, await asyncio.gather(*map(loaders.article.find, ids))))


async def referred_to(holder: Parent[Neighbour], info: Info) -> Article | None:
    """The article of any record that has an `article_id`."""
    return await info.context.loaders.article.find(holder.article_id)
