"""Resolvers for subscriptions."""

from api.context import Info
from core.feeds import Feed, FeedKind
from workflows.feeds import starter, subscribing


async def list_feeds(info: Info) -> list[Feed]:
    return await subscribing.list_feeds(info.context.services.store, await info.context.caller())


async def add_feed(
    info: Info, url: str, kind: FeedKind = FeedKind.ARTICLES, rating: float | None = None
) -> Feed:
    return await subscribing.add_feed(*await info.context.acting(), url, kind, rating)


async def remove_feed(info: Info, url: str, withdraw: bool = False) -> Feed:
    return await subscribing.remove_feed(*await info.context.acting(), url, withdraw)


async def poll_feeds(info: Info) -> list[Feed]:
    return await subscribing.poll_soon(*await info.context.acting())


async def add_starter_set(info: Info) -> list[Feed]:
    return await starter.add_starter_set(*await info.context.acting())
