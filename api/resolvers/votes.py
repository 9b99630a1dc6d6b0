"""Resolvers for votes, consensus and reviews."""

from strawberry import ID, Parent

from api.context import Info
from api.resolvers.connections import Connection
from api.schema.inputs import CastVoteInput, ReviewArticleInput
from core.articles import Article
from core.comments import Posted
from core.paging import window_of
from core.votes import Consensus, Vote
from graph.readers.votes import vote_id
from trust.consensus import consensus
from workflows.readers import reviews, votes


async def consensus_of(article: Parent[Article], info: Info) -> Consensus:
    return consensus(
        await info.context.loaders.vote_totals.get(article.id),
        info.context.services.settings.method,
    )


async def of_article(
    article: Parent[Article], info: Info, first: int = 20, after: str | None = None
) -> Connection[Vote]:
    async def count() -> int:
        return (await consensus_of(article, info)).total

    page = await info.context.loaders.votes.get(article.id, window_of("votes", first, after))
    return Connection(page, count)


async def own_vote(article: Parent[Article], info: Info) -> Vote | None:
    user = (await info.context.caller()).user
    return await info.context.loaders.vote.find(vote_id(user.id, article.id)) if user else None


async def cast_vote(info: Info, input: CastVoteInput) -> Posted:
    services, caller = await info.context.acting()
    return await votes.cast_vote(services, caller, input.article_id, input.choice, input.comment)


async def retract_vote(info: Info, article_id: ID) -> Article:
    return await votes.retract_vote(*await info.context.acting(), article_id)


async def review_article(info: Info, input: ReviewArticleInput) -> Article:
    services, caller = await info.context.acting()
    return await reviews.review_article(
        services, caller, input.article_id, input.choice, input.explanation
    )


async def withdraw_review(info: Info, article_id: ID) -> Article:
    services, caller = await info.context.acting()
    return await reviews.withdraw_review(services, caller, article_id)
