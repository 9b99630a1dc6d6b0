"""GraphQL types for votes and their consensus."""

from datetime import datetime
from typing import TYPE_CHECKING, Annotated, Any

from strawberry import lazy

from api.resolvers import accounts, articles
from api.schema.declare import field, node_type, object_type
from api.schema.node import Node
from api.schema.paging import connection_of
from api.schema.user import User
from core import votes
from core.votes import Choice, CrowdState

if TYPE_CHECKING:
    from api.schema.article import Article


@node_type(votes.Vote)
class Vote(Node):
    """A reader's current vote on an article."""

    choice: Choice = field("What they make of it.")
    comment: str | None = field("The voter's reason. Null while the spam filter holds it.")
    cast_at: datetime = field("When it was cast or last changed.")
    user: User | None = field("The voter.", accounts.referred_to)
    article: Annotated["Article", lazy("api.schema.article")] | None = field(
        "The article that was voted on.", articles.referred_to
    )


VoteConnection: Any = connection_of(Vote)


@object_type
class VoteShare:
    """The votes for one choice."""

    choice: Choice = field("The choice.")
    count: int = field("How many chose it.")
    percent: float = field("From 0 to 100.")


@object_type
class Consensus:
    """The votes on an article."""

    total: int = field("How many votes there are.")
    shares: list[VoteShare] = field("One for each choice.")
    dominant: Choice | None = field("The commonest choice; a tie goes to the latest vote.")
    weighted: float | None = field("The reputation-weighted mean, from -1 (fake) to 1 (real).")
    state: CrowdState = field("Whether the crowd has decided.")
    missing: str | None = field("What keeps it from being decided, as a sentence.")
