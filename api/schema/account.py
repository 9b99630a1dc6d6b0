"""GraphQL types for the data that only an account's owner sees."""

from datetime import datetime
from typing import Any

from strawberry.scalars import JSON

from api.resolvers import accounts, articles, integrations
from api.schema.article import Article
from api.schema.declare import field, object_type, through
from api.schema.integrations import ApiKey, Webhook
from api.schema.paging import connection_of
from api.schema.user import User
from api.schema.vote import VoteConnection
from core.voters import Credit


@object_type
class Submission:
    """An article that the caller has submitted."""

    article: Article | None = field("The article.", articles.referred_to)
    count: int = field("How often they submitted it.")
    at: datetime = field("When they last submitted it.")


SubmissionConnection: Any = connection_of(Submission)


@object_type
class CreditCount:
    """How many of the caller's votes had one kind of effect on their reputation."""

    credit: Credit = field("The effect that these votes had.")
    count: int = field("The number of votes.")


@object_type
class Reputation:
    """Why the caller's vote weighs what it does."""

    weight: float = field("The same as `User.reputation`.")
    established: bool = field("Whether their vote can help to decide an article.")
    explanation: str = field("The reasons for the weight, in plain sentences.")
    votes: list[CreditCount] = field("All their votes, by what each earned.")


@object_type
class Account:
    """The caller's private account data."""

    user: User = field("Their public profile.", through())
    reputation: Reputation = field("Their reputation as a voter.", accounts.reputation)
    submissions: SubmissionConnection = field(
        "What they submitted, latest first.", accounts.submissions
    )
    votes: VoteConnection = field("Their votes, latest first.", accounts.own_votes)
    api_keys: list[ApiKey] = field("Their API keys.", integrations.keys)
    webhooks: list[Webhook] = field("Their webhooks.", integrations.own_webhooks)
    export: JSON = field("All that is stored about them.", accounts.export)
