"""Casting and retracting votes."""

from core.articles import Article
from core.comments import Posted
from core.users import Caller, Role, User
from core.verdicts import Cause
from core.votes import Choice
from graph.readers import bridging, votes
from workflows.readers import comments
from workflows.readers.bridging import queue_refit
from workflows.runtime.rate_limits import Action
from workflows.runtime.services import Services
from workflows.verdicts.changes import Change, change_article


async def cast_vote(
    services: Services, caller: Caller, article_id: str, choice: Choice, comment: str | None = None
) -> Posted:
    """The vote counts at once, even if its comment is held."""
    voter = await _voter(services, caller)
    draft = comments.filtered(services, voter, article_id, comment, "comment")

    async def write(change: Change) -> None:
        tx = change.tx
        await votes.cast(tx, voter.id, article_id, choice, change.at)
        if voter.established:
            await bridging.await_fit(tx, article_id)
            await queue_refit(tx, services.settings)
        if draft:
            await comments.store(tx, draft, votes.vote_id(voter.id, article_id))

    article = await change_article(services, article_id, Cause.VOTE, write)
    return Posted(draft, comments.challenge_for(services, draft) if draft else None, article)


async def retract_vote(services: Services, caller: Caller, article_id: str) -> Article:
    voter = await _voter(services, caller)

    async def write(change: Change) -> None:
        await votes.retract(change.tx, voter.id, article_id)
        if voter.established:
            await queue_refit(change.tx, services.settings)

    return await change_article(services, article_id, Cause.VOTE_RETRACTED, write)


async def _voter(services: Services, caller: Caller) -> User:
    voter = caller.require(Role.READER)
    await services.rate_limits.spend(Action.VOTE, voter.id)
    return voter
