"""Resolvers for fact-checks, checked claims and ClaimReview."""

from strawberry import ID, Parent

from api.context import Info
from api.resolvers.loaders import Loaders
from api.schema.inputs import FactCheckInput
from core.articles import Article
from core.evidence import CheckedClaim, FactCheckMatch, StoredFactCheck, StoredReference
from core.paging import page_size
from core.settings import Settings
from core.sources import Source
from workflows.evidence import fact_checks
from workflows.evidence.fact_checks import FactCheckDraft
from workflows.integrations.claim_review import claim_review


async def of_article(article: Parent[Article], info: Info, first: int = 5) -> list[FactCheckMatch]:
    return await info.context.loaders.fact_check_matches.get(article.id, page_size(first))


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
