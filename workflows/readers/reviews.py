"""Reviewing articles."""

from core.articles import Article
from core.errors import invalid
from core.text import MAX_COMMENT, accepted
from core.users import Caller, Role
from core.verdicts import Cause
from core.votes import Choice
from graph.readers import reviews
from workflows.runtime.services import Services
from workflows.verdicts.changes import change_article


async def review_article(
    services: Services, caller: Caller, article_id: str, choice: Choice, explanation: str
) -> Article:
    reviewer = caller.require(Role.REVIEWER)
    why = accepted(explanation, "explanation", MAX_COMMENT)
    if why is None:
        raise invalid("A review needs an explanation: readers are shown it.", "explanation")
    return await change_article(
        services,
        article_id,
        Cause.REVIEW,
        lambda change: reviews.add(
            change.tx, reviewer.id, article_id, choice, why.strip(), change.at
        ),
    )


async def withdraw_review(services: Services, caller: Caller, article_id: str) -> Article:
    reviewer = caller.require(Role.REVIEWER)
    return await change_article(
        services,
        article_id,
        Cause.REVIEW_WITHDRAWN,
        lambda change: reviews.withdraw(change.tx, reviewer.id, article_id, change.at),
    )
