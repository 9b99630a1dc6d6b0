"""Casting and retracting votes."""

from core.articles import Article
from core.text import MAX_COMMENT, accepted
from core.users import Caller, Role
from core.verdicts import Cause
from core.votes import Choice
from graph import votes
from workflows.changes import change_article
from workflows.rates import Action
from workflows.services import Services


async def cast_vote(
    services: Services, caller: Caller, article_id: str, choice: Choice, comment: str | None = None
) -> Article:
    voter = caller.require(Role.READER)
    await services.rates.spend(Action.VOTE, voter.id)
    comment = accepted(comment, "comment", MAX_COMMENT)
    return await change_article(
        services,
        article_id,
        Cause.VOTE,
        lambda tx, at: votes.cast(tx, voter.id, article_id, choice, comment, at),
    )


async def retract_vote(services: Services, caller: Caller, article_id: str) -> Article:
    voter = caller.require(Role.READER)
    await services.rates.spend(Action.VOTE, voter.id)
    return await change_article(
        services,
        article_id,
        Cause.VOTE_RETRACTED,
        lambda tx, _: votes.retract(tx, voter.id, article_id),
    )
