"""The resolver for `Query.site`, which describes this server."""

from api.context import Info
from core.feeds import StarterFeed
from core.settings import Settings
from graph.evidence import fact_check_search, waiting
from workflows.feeds.starter import starter_set


def site(info: Info) -> Settings:
    return info.context.services.settings


async def has_evidence(info: Info) -> bool:
    return (await fact_check_search.holdings(info.context.services.store)).active_checks > 0


async def fact_checks_to_embed(info: Info) -> int:
    return await waiting.count(info.context.services.store, "Unembedded")


def starter_feeds(info: Info) -> list[StarterFeed]:
    return starter_set(info.context.services.settings).feeds
