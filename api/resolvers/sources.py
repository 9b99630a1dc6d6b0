"""Resolvers for sources and their trust, checks and articles."""

from collections.abc import AsyncGenerator
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Annotated

from strawberry import Parent, argument

from api.context import Info
from api.resolvers.connections import Connection
from api.schema.inputs import ArticleFilterInput, SourceFilterInput
from core.articles import Article, ArticleFilter, ArticleOrder
from core.network import Network, NetworkNode, NodeKind
from core.paging import page_size, window_of
from core.ratings import Check, Inspection, StoredRating
from core.sources import Source, SourceFilter, SourceOrder, Trust, TrustEvent
from core.topics import TOPICS, Topic
from graph.sources import source_listing
from trust.source_checks import checks
from workflows.articles import filters
from workflows.sources.network import source_network


@dataclass(frozen=True, slots=True)
class TopicTrust:
    topic: Topic
    trust: Trust


@dataclass(frozen=True, slots=True)
class TrustPoint:
    at: datetime
    score: float


async def known_as(info: Info, domain: str, host: str | None = None) -> Source:
    """Find a source. For a domain that was never seen, return an empty one without storing it."""
    found = await info.context.loaders.source.find(domain) or Source(domain, None, {})
    return replace(found, host=host) if host and host != domain else found


async def source(info: Info, domain: str) -> Source | None:
    return await known_as(info, *filters.site_key(domain))


async def by_domains(info: Info, domains: list[str]) -> list[object]:
    # Not awaited here, so that the executor awaits them together and they are read in one batch.
    return [site and known_as(info, *site) for site in filters.site_keys(domains)]


async def sources(
    info: Info,
    given: Annotated[SourceFilterInput | None, argument(name="filter")] = None,
    order_by: SourceOrder = SourceOrder.MOST_ARTICLES,
    first: int = 20,
    after: str | None = None,
) -> Connection[Source]:
    store = info.context.services.store
    wanted = given.checked() if given else SourceFilter()
    page = await source_listing.page(store, wanted, window_of(order_by, first, after))
    return Connection(page, lambda: source_listing.count(store, wanted))


async def referred_to(holder: Parent[Article], info: Info) -> Source | None:
    """The source of any record that has a `domain`."""
    return await known_as(info, holder.domain) if holder.domain else None


def trust(source: Parent[Source], topic: str | None = None) -> Trust | None:
    if topic is None:
        return source.trust
    rated = None if source.rating is None else Trust(source.rating, None, None, None, 0, 0)
    return source.trust_by_topic.get(filters.topic_key(topic), rated)


def topics(source: Parent[Source]) -> list[TopicTrust]:
    known = [TopicTrust(TOPICS[s], t) for s, t in source.trust_by_topic.items() if s in TOPICS]
    return sorted(known, key=lambda each: (-each.trust.article_count, each.topic.slug))


async def trust_history(
    source: Parent[Source], info: Info, topic: str | None = None, first: int = 100
) -> list[TrustPoint]:
    slug = topic and filters.topic_key(topic)
    events = await info.context.loaders.trust_events.get(source.domain, page_size(first))
    scores = ((event.at, event.by_topic.get(slug) if slug else event.current) for event in events)
    return [TrustPoint(at, score) for at, score in scores if score is not None]


async def ratings(source: Parent[Source], info: Info) -> list[StoredRating]:
    return await info.context.loaders.ratings.get(source.domain)


async def imitates(source: Parent[Source], info: Info) -> Source | None:
    imitation = await info.context.loaders.imitation(source)
    return await known_as(info, imitation.domain) if imitation else None


async def checks_of(source: Parent[Source], info: Info) -> tuple[Check, ...]:
    loaders = info.context.loaders
    facts = await loaders.inspection.find(source.domain) or Inspection(source.domain)
    facts = replace(facts, imitation=await loaders.imitation(source))
    return checks(facts, info.context.services.settings.method)


async def articles(
    source: Parent[Source],
    info: Info,
    given: Annotated[ArticleFilterInput | None, argument(name="filter")] = None,
    order_by: ArticleOrder = ArticleOrder.NEWEST,
    first: int = 20,
    after: str | None = None,
) -> Connection[Article]:
    loaders, wanted = info.context.loaders, given.checked() if given else ArticleFilter()
    window = window_of(order_by, first, after)
    page = await loaders.source_articles.get(source.domain, wanted, window)
    return Connection(page, lambda: loaders.source_article_count.get(source.domain, wanted))


async def of_network_node(node: Parent[NetworkNode], info: Info) -> Source | None:
    return await known_as(info, node.name) if node.kind is NodeKind.SOURCE else None


async def network(info: Info, domain: str, depth: int = 2, limit: int = 50) -> Network:
    return await source_network(info.context.services.store, domain, depth, limit)


async def trust_changed(
    info: Info, domains: list[str] | None = None, after: str | None = None
) -> AsyncGenerator[TrustEvent, None]:
    return info.context.while_signed_in(
        await info.context.services.trust_log.subscribe(filters.trust_filter(domains), after)
    )


def cursor(event: Parent[TrustEvent], info: Info) -> str:
    return info.context.services.trust_log.cursor(event.number)
