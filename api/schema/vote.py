"""Votes and their consensus."""

from datetime import datetime

from api.resolvers import accounts
from api.schema.declare import field, node_type, object_type
from api.schema.node import Node
from api.schema.paging import connection_of
from api.schema.user import User
from core import votes
from core.votes import Choice


@node_type(votes.Vote)
class Vote(Node):
    """A reader's current vote on an article."""

    choice: Choice = field("What they make of it.")
    comment: str | None = field("Why, in their words.")
    cast_at: datetime = field("When it was cast or last changed.")
    user: User | None = field("The voter.", accounts.referred_to)


VoteConnection = connection_of(Vote)


@object_type
class VoteShare:
    """The votes for one choice."""

    choice: Choice = field("The choice.")
    count: int = field("How many chose it.")
    percent: float = field("From 0 to 100.")


@object_type
class Consensus:
    """The votes on an article, counted one for one."""

    total: int = field("How many votes there are.")
    shares: list[VoteShare] = field("One for each choice.")
    dominant: Choice | None = field("The commonest choice; a tie goes to the latest vote.")
