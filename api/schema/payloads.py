"""GraphQL types that mutations return."""

from strawberry import ID

from api.resolvers import outcomes
from api.schema.article import Article
from api.schema.comment import Challenge, Comment
from api.schema.declare import field, object_type, through
from api.schema.evidence import FactCheck
from api.schema.feed import Feed
from api.schema.file_import import FileImport
from api.schema.integrations import ApiKey, Webhook
from api.schema.source import Author, Source
from api.schema.user import User
from core.errors import ErrorCode


@object_type
class UserError:
    """A mistake that the caller can fix. Errors outside payloads carry the same codes in
    `extensions.code`."""

    code: ErrorCode = field("The kind of error, for programs.")
    message: str = field("What went wrong and how to fix it, for people.")
    retry_after: int | None = field("Seconds to wait, when waiting will help.")
    field: str | None = field("The input field at fault, if it is one.")


@object_type
class Payload:
    """The base class of every payload. It is not in the schema itself."""

    errors: list[UserError] = field("Empty on success.")


@object_type
class AuthPayload(Payload):
    """Send `token` as `Authorization: Bearer`, or as `authorization` in a WebSocket's connection
    parameters."""

    token: str | None = field(
        "A JWT that expires, by default after 24 hours.", through("value", "token")
    )
    user: User | None = field("The account.", through("value", "user"))


@object_type
class ArticlePayload(Payload):
    """An article after a change."""

    article: Article | None = field("Null on failure.", outcomes.article)
    challenge: Challenge | None = field("Set if a vote's comment may be spam.", outcomes.challenge)


@object_type
class FactCheckPayload(Payload):
    """A fact-check after a change."""

    fact_check: FactCheck | None = field("Null on failure.", through("value"))


@object_type
class SourcePayload(Payload):
    """A source after a change."""

    source: Source | None = field("Null on failure.", through("value"))


@object_type
class AuthorPayload(Payload):
    """An author after a change."""

    author: Author | None = field("Null on failure.", through("value"))


@object_type
class FeedPayload(Payload):
    """A feed that was added or removed."""

    feed: Feed | None = field("Null on failure.", through("value"))


@object_type
class CommentPayload(Payload):
    """A comment after a change."""

    comment: Comment | None = field("Null on failure.", through("value", "comment"))
    challenge: Challenge | None = field("Set if the comment may be spam.", outcomes.challenge)


@object_type
class UserPayload(Payload):
    """An account after a change."""

    user: User | None = field("Null on failure.", through("value"))


@object_type
class DeletionPayload(Payload):
    """The result of a deletion."""

    deleted_id: ID | None = field("Null on failure.", through("value"))


@object_type
class ArticlesPayload(Payload):
    """The results of submitting several articles."""

    results: list[ArticlePayload] = field("One for each input, in order.", outcomes.results)


@object_type
class ApiKeyPayload(Payload):
    """A new API key."""

    api_key: ApiKey | None = field("Null on failure.", through("value", "api_key"))
    key: str | None = field("The key itself. It is never shown again.", through("value", "key"))


@object_type
class WebhookPayload(Payload):
    """A webhook after a change."""

    webhook: Webhook | None = field("Null on failure.", through("value", "webhook"))
    secret: str | None = field(
        "The secret for verifying deliveries. Shown only when the webhook is created.",
        through("value", "secret"),
    )


@object_type
class FeedsPayload(Payload):
    """The result of an action on several feeds. They are polled in the background."""

    feeds: list[Feed] | None = field("The feeds as they were before that.", through("value"))


@object_type
class RatingMeaningPayload(Payload):
    """The result of saying what a rating means."""

    count: int | None = field("How many fact-checks it applies to now.", through("value"))


@object_type
class FileImportPayload(Payload):
    """A file that has been taken in. Follow it with `Query.imports`."""

    file_import: FileImport | None = field("Null on failure.", through("value"))
