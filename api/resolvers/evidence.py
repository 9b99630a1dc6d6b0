"""Resolvers for fact-checks, checked claims and ClaimReview."""

import asyncio
from typing import Annotated

from strawberry import ID, Parent, argument

from api.context import Info
from api.resolvers.connections import Connection
from api.resolvers.loaders import Loaders
from api.schema.inputs import DecideMatchInput, FactCheckFilterInput, FactCheckInput, MapRatingInput
from core.articles import Article, ArticleOrder
from core.evidence import (
    CheckedClaim,
    FactCheckFilter,
    FactCheckMatch,
    StoredFactCheck,
    StoredReference,
    UnknownRating,
)
from core.paging import page_size, window_of
from core.settings import Settings
from core.sources import Source
from graph.evidence import fact_check_listing
from workflows.evidence import checked_claims, fact_checks, rating_meanings
from workflows.evidence.fact_checks import FactCheckDraft
from workflows.integrations.claim_review import claim_review


async def of_article(
    article: Parent[Article], info: Info, first: int = 5, include_rejected: bool = False
) -> list[FactCheckMatch]:
    most = page_size(first)
    return (await info.context.loaders.fact_check_matches.get(article.id, include_rejected))[:most]


async def checked_claim(article: Parent[Article], info: Info) -> FactCheckMatch | None:
    return checked_claims.checked_claim(await info.context.loaders.covering_checks.get(article.id))


async def disagreeing(match: Parent[FactCheckMatch], info: Info) -> list[StoredFactCheck]:
    found = await asyncio.gather(*map(info.context.loaders.fact_check.find, match.disagreeing))
    return list(filter(None, found))


async def articles(
    check: Parent[StoredFactCheck], info: Info, first: int = 20, after: str | None = None
) -> Connection[Article]:
    loaders, window = info.context.loaders, window_of(ArticleOrder.NEWEST, first, after)
    page = await loaders.fact_check_articles.get(check.id, window)
    return Connection(page, lambda: loaders.fact_check_article_count.get(check.id))


async def reviewed_article(check: Parent[StoredFactCheck], info: Info) -> Article | None:
    return await info.context.loaders.article.find(check.article_id) if check.article_id else None


def publisher(check: Parent[StoredFactCheck], info: Info) -> str | None:
    return checked_claims.as_shown(check, info.context.services.settings).publisher


def url(check: Parent[StoredFactCheck], info: Info) -> str | None:
    return checked_claims.as_shown(check, info.context.services.settings).url


async def decide_match(info: Info, input: DecideMatchInput) -> Article:
    services, caller = await info.context.acting()
    return await checked_claims.decide_match(
        services, caller, input.article_id, input.fact_check_id, input.decision
    )


async def listed(
    info: Info,
    given: Annotated[FactCheckFilterInput | None, argument(name="filter")] = None,
    first: int = 20,
    after: str | None = None,
) -> Connection[StoredFactCheck]:
    store, wanted = info.context.services.store, given.checked() if given else FactCheckFilter()
    page = await fact_check_listing.page(store, wanted, window_of("fact-checks", first, after))
    return Connection(page, lambda: fact_check_listing.count(store, wanted))


async def search(info: Info, text: str, first: int = 5) -> list[FactCheckMatch]:
    return await fact_checks.search(*await info.context.acting(), text, first)


async def fact_check(match: Parent[FactCheckMatch], info: Info) -> StoredFactCheck:
    return await info.context.loaders.fact_check.get(match.fact_check_id)


async def claims(article: Parent[Article], info: Info) -> list[CheckedClaim]:
    return await info.context.loaders.claims.get(article.id)


async def reference(claim: Parent[CheckedClaim], info: Info) -> StoredReference | None:
    return (
        await info.context.loaders.reference.find(claim.reference_id)
        if claim.reference_id
        else None
    )


async def claim_review_of(article: Parent[Article], info: Info) -> dict[str, object] | None:
    return await load_claim_review(info.context.services.settings, info.context.loaders, article)


async def load_claim_review(
    settings: Settings, loaders: Loaders, article: Article
) -> dict[str, object] | None:
    if (review := await loaders.review.find(article.id)) is None:
        return None
    return claim_review(settings, article, await loaders.text.get(article.id), review)


async def add_fact_check(info: Info, input: FactCheckInput) -> StoredFactCheck:
    draft = FactCheckDraft(**vars(input))
    return await fact_checks.add_fact_check(*await info.context.acting(), draft)


async def withdraw_fact_check(info: Info, id: ID) -> StoredFactCheck:
    services, caller = await info.context.acting()
    return await fact_checks.withdraw_fact_check(services, caller, id)


async def approve_fact_checker(info: Info, domain: str, approved: bool = True) -> Source:
    services, caller = await info.context.acting()
    return await fact_checks.approve_fact_checker(services, caller, domain, approved)


async def unknown_ratings(info: Info, first: int = 20) -> list[UnknownRating]:
    store, caller = info.context.services.store, await info.context.caller()
    return await rating_meanings.unknown_ratings(store, caller, first)


async def map_rating(info: Info, input: MapRatingInput) -> int:
    return await rating_meanings.map_rating(*await info.context.acting(), **vars(input))
