"""GraphQL input types for mutations and filters."""

from datetime import datetime

from strawberry import ID

from api.schema.declare import field, input_type, optional
from core.articles import ArticleFilter
from core.evidence import FactCheckFilter, MatchDecision
from core.imports import ImportKind
from core.sources import SourceFilter
from core.users import Role
from core.verdicts import Basis, EventFilter, Label, Status
from core.votes import Choice
from workflows.articles import filters


@input_type()
class CredentialsInput:
    """A name and a password."""

    username: str = field("1 to 64 characters. Names are not case-sensitive.")
    password: str = field("8 to 1,024 characters.")


@input_type()
class SubmitArticleInput:
    """An article or a forwarded message."""

    title: str | None = optional("Up to 1,000 characters. Used as the text if `text` is absent.")
    text: str | None = optional("Up to 200,000 characters. A link alone is taken as `url`.")
    url: str | None = optional(
        "Fetched if sent alone. With `text`, it stays unconfirmed unless a reviewer sends it."
    )
    author: str | None = optional("The byline.")
    published_at: datetime | None = optional("A time without a zone is taken as UTC.")
    refresh: bool = optional("With `url` alone: fetch the page even if it is stored.", False)
    image: str | None = optional(
        "In place of `text`: a picture of it, as a PNG, JPEG or WebP of up to 8 MB in base64. The "
        "text is read from it, and the picture is not stored. `Site.readsImages` must be true."
    )


@input_type()
class DecideMatchInput:
    """A reviewer's decision on whether an article makes a checked claim."""

    article_id: ID = field("The article.")
    fact_check_id: ID = field("The fact-check. It need not be one that was matched.")
    decision: MatchDecision | None = optional("Leave it out to take a decision back.")


@input_type()
class CastVoteInput:
    """A vote. It replaces the caller's earlier vote on the article."""

    article_id: ID = field("The article.")
    choice: Choice = field("What the caller makes of it.")
    comment: str | None = optional("Public; up to 2,000 characters.")


@input_type()
class ReviewArticleInput:
    """A reviewer's decision. The latest one applies."""

    article_id: ID = field("The article.")
    choice: Choice = field("The finding.")
    explanation: str = field("Shown as the verdict's first reason; up to 2,000 characters.")


@input_type()
class FactCheckInput:
    """A fact-check. Sending the same claim and URL again corrects it."""

    claim: str = field("What was claimed, in the words that it spreads in.")
    rating: str = field("The rating in the fact-checker's own words.")
    label: Label | None = optional("What the rating means. By default it is read from `rating`.")
    title: str | None = optional("The headline of the fact-check.")
    url: str | None = optional("Where the fact-check is published.")
    publisher: str | None = optional("Who checked it.")
    published_at: datetime | None = optional("When it was published.")
    claimant: str | None = optional("Who made the claim.")
    claimed_at: datetime | None = optional("When they made it.")
    appearances: list[str] | None = optional("Up to 20 pages that made it. They get its verdict.")


@input_type()
class MapRatingInput:
    """What a publisher means by a rating."""

    rating: str = field("As `unknownRatings` gives it.")
    publisher: str | None = optional("As `unknownRatings` gives it.")
    label: Label | None = optional("REAL, FAKE or UNCERTAIN. Leave it out to take a meaning back.")


@input_type()
class RateSourceInput:
    """A reviewer's rating. The latest one applies, and overrides imported lists."""

    domain: str = field("The source's domain, host name or URL.")
    explanation: str = field("Public; up to 2,000 characters.")
    rating: float | None = optional("From 0 to 1. Null goes back to the imported ratings.")
    satire: bool = optional("Whether it is a satirical site.", False)


@input_type()
class RateAuthorInput:
    """A reviewer's rating of an author."""

    author_id: ID = field("The author.")
    explanation: str = field("Up to 2,000 characters.")
    rating: float | None = optional("From 0 to 1. Null takes the rating back.")


@input_type()
class PostCommentInput:
    """A comment."""

    article_id: ID = field("The article.")
    text: str = field("Up to 2,000 characters.")


@input_type()
class AnswerChallengeInput:
    """The answer to a challenge."""

    comment_id: ID = field("From the challenge.")
    solution: str = field("ALTCHA's payload: the challenge and its solution, as Base64 of JSON.")


@input_type("SourceFilter")
class SourceFilterInput:
    """A result must match every field that is given."""

    search: str | None = optional("Part of the domain.")
    rated: bool | None = optional("Whether it has a rating.")
    min_trust: float | None = optional("Overall trust of at least this.")
    max_trust: float | None = optional("Overall trust of at most this.")
    topic: str | None = optional("A topic's slug. The source must have articles on it.")
    fact_checker: bool | None = optional("Whether its fact-checks are approved.")

    def checked(self) -> SourceFilter:
        search = self.search and self.search.strip().lower()
        topic = None if self.topic is None else filters.topic_key(self.topic)
        return SourceFilter(
            search, self.rated, self.min_trust, self.max_trust, topic, self.fact_checker
        )


@input_type("ArticleFilter")
class ArticleFilterInput:
    """A result must match every field that is given."""

    search: str | None = optional(
        "Words that must all occur, in any of their English forms (the first 32 count), or a URL."
    )
    labels: list[Label] | None = optional("Any of these labels.")
    domain: str | None = optional("A source, by domain, host name or URL.")
    topic: str | None = optional("A topic's slug.")
    language: str | None = optional("A language's ISO 639 code, such as `en`.")
    since: datetime | None = optional("Submitted at or after this time.")
    until: datetime | None = optional("Submitted before this time.")
    bases: list[Basis] | None = optional("Any of these as its verdict's `basis`.")
    statuses: list[Status] | None = optional("Any of these as its verdict's `status`.")

    def checked(self) -> ArticleFilter:
        return filters.article_filter(**vars(self))


@input_type()
class VerdictEventFilter:
    """A result must match every field that is given. An empty list matches nothing."""

    article_ids: list[ID] | None = optional("Any of these articles.")
    domains: list[str] | None = optional("Attributed to any of these sources at the time.")
    topics: list[str] | None = optional("Any of these topics' slugs.")
    label_changes_only: bool = optional("Only first verdicts and changes of label.", False)

    def checked(self) -> EventFilter:
        return filters.event_filter(
            self.article_ids, self.domains, self.topics, self.label_changes_only
        )


@input_type()
class ApiKeyInput:
    """A new API key."""

    name: str = field("A name to tell the key from others.")
    role: Role = optional("The key's role, no higher than the caller's.", Role.READER)
    requests_per_minute: int | None = optional(
        "At most the server's usual limit, except for admins."
    )


@input_type()
class WebhookInput:
    """A new webhook."""

    url: str = field("A public http(s) address.")
    filter: VerdictEventFilter | None = optional("Which events it gets.")
    after: str | None = optional("A cursor to begin from, instead of now.")


@input_type("FactCheckFilter")
class FactCheckFilterInput:
    """A result must match every field that is given."""

    search: str | None = optional("Words that must all occur in its claim or title.")
    labels: list[Label] | None = optional("Any of these labels.")
    domain: str | None = optional("The site that published it.")
    approved: bool | None = optional("Whether it may count.")
    withdrawn: bool = optional("List the withdrawn ones in place of the others.", False)

    def checked(self) -> FactCheckFilter:
        return filters.fact_check_filter(**vars(self))


@input_type()
class ImportFileInput:
    """A file, with the flags of `newsweave import` that say how to read it."""

    kind: ImportKind = field("What it holds.")
    name: str = field("Its name, which is shown as the origin of its labels or ratings.")
    content: str = field("Its bytes in Base64, up to 20 MB of them. It may be gzipped.")
    columns: list[str] | None = optional("Each as `FIELD=HEADER`.")
    encoding: str | None = optional("Such as `cp1251`.")
    sheet: str | None = optional("The sheet of a workbook.")
    label: Choice | None = optional("For articles: the label of the whole file.")
    fake_value: str | None = optional("For articles: the label that means fake, such as 0.")
    date_order: str | None = optional("For articles: `dmy` or `mdy`.")
    rating: float | None = optional("For a list of sites that gives no ratings.")
