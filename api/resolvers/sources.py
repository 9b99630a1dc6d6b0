"""Sources, their trust and their articles."""

from strawberry import Parent

from api.context import Info
from api.resolvers.connections import Connection
from core.articles import Article, ArticleOrder
from core.paging import window_of
from core.sources import Source, Trust
from workflows import lookups


async def source(info: Info, domain: str) -> Source | None:
    return await info.context.loaders.source.find(lookups.domain_key(domain))


async def of_article(article: Parent[Article], info: Info) -> Source | None:
    return await info.context.loaders.source.find(article.domain) if article.domain else None


def trust(source: Parent[Source], topic: str | None = None) -> Trust | None:
    return source.trust if topic is None else source.trust_by_topic.get(lookups.topic_key(topic))


async def articles(
    source: Parent[Source], info: Info, first: int = 20, after: str | None = None
) -> Connection[Article]:
    loaders = info.context.loaders
    window = window_of(ArticleOrder.NEWEST, first, after)
    page = await loaders.source_articles.get(source.domain, window)
    return Connection(page, lambda: loaders.source_article_count.get(source.domain))
