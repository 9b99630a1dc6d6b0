"""GraphQL types for comments, the spam filter and moderation."""

from datetime import datetime

from strawberry import ID
from strawberry.scalars import JSON

from api.resolvers import accounts, comments
from api.schema.declare import field, node_type, object_type
from api.schema.node import Node
from api.schema.paging import connection_of
from api.schema.user import User
from core.comments import Comment as CommentRecord
from core.comments import CommentState


@node_type(CommentRecord)
class Comment(Node):
    """A message in the discussion under an article."""

    text: str = field("As it was written.")
    state: CommentState = field("Other readers see a comment only when this is `VISIBLE`.")
    posted_at: datetime = field("When it was sent.")
    article_id: ID = field("The article that it is under.")
    user: User | None = field("Its writer.", accounts.referred_to)
    cursor: str | None = field(
        "Once it is delivered, its cursor for `commentPosted`.", comments.cursor
    )


CommentConnection = connection_of(Comment)


@object_type
class Challenge:
    """An ALTCHA proof-of-work puzzle. It is valid once, for one comment and its sender."""

    comment_id: ID = field("The comment that waits for the answer.")
    altcha: JSON = field("The challenge, as ALTCHA's libraries take it.")
    expires_at: datetime = field("After this, post the comment again.")


@object_type
class SpamCheck:
    """What the spam filter makes of a message."""

    is_spam: bool = field("Whether it would be held here.")
    probability: float = field("The probability that it is spam, from 0 to 1.")


@object_type
class QueuedComment:
    """A comment that waits for a moderator."""

    comment: Comment = field("It is either held as obvious spam, or visible and reported.")
    reports: list[str] = field("The reasons that readers gave.")


@object_type
class ModerationAction:
    """Something that a moderator did."""

    kind: str = field("Such as `block`, `spam_comment` or `remove_article`.")
    subject: ID = field("The id of what it was done to.")
    reason: str = field("The moderator's reason.")
    user: User | None = field("Who did it.", accounts.referred_to)
    at: datetime = field("When it was done.")


ModerationActionConnection = connection_of(ModerationAction, counted=False)
