"""GraphQL types for articles."""

from datetime import datetime
from typing import TYPE_CHECKING, Annotated

from strawberry import lazy
from strawberry.scalars import JSON

from api.resolvers import (
    articles,
    comments,
    events,
    evidence,
    explanations,
    reviewing,
    sources,
    votes,
)
from api.resolvers import spread as spreading
from api.schema.comment import CommentConnection
from api.schema.declare import field, node_type, object_type
from api.schema.evidence import Claim, FactCheckMatch
from api.schema.explanation import Explanation, Tone
from api.schema.node import Node
from api.schema.paging import connection_of
from api.schema.source import Author, Source
from api.schema.topic import Topic
from api.schema.user import User
from api.schema.verdict import Verdict
from api.schema.vote import Consensus, Vote, VoteConnection
from core.articles import Article as ArticleRecord
from core.evidence import MatchKind
from core.votes import Choice

if TYPE_CHECKING:
    from api.schema.event import VerdictEvent
    from api.schema.spread import Publication, Spread


@object_type
class SimilarArticle:
    """An article that resembles another."""

    article: "Article" = field("The other article.", articles.referred_to)
    similarity: float = field("How alike the two are, up to 1.")
    kind: MatchKind = field("How close the match is.")


@object_type
class Link:
    """A link in a text."""

    url: str = field("Where it leads, without any known wrapper. It may be harmful.")
    domain: str = field("Its site.")
    source: Source = field("What is known of its site.", sources.referred_to)
    article: "Article | None" = field("The stored article of that page.", articles.linked)


@object_type
class Review:
    """A decision on an article."""

    choice: Choice = field("What was found.")
    explanation: str = field("Why. For an imported label, the name of its file.")
    reviewer: User | None = field(
        "Who decided. Null for an imported label or a deleted account.", reviewing.reviewer
    )
    imported: bool = field("Whether it is a label from a file.")
    at: datetime = field("When it was decided.")


@node_type(ArticleRecord)
class Article(Node):
    """An article or a message. Copies that differ only in spacing or case are stored once."""

    title: str | None = field("The headline: as it was given, or a first line that reads as one.")
    text: str = field("The text as it was submitted.", articles.text)
    excerpt: str = field("The start of its text, on one line.", articles.excerpt)
    author: str | None = field("The byline.")
    url: str | None = field("Where a source is known to have published it.")
    claimed_url: str | None = field("Where its first submitter said it is from. Not confirmed.")
    language: str | None = field("Its ISO 639 code, if it can be told.")
    published_at: datetime | None = field("The date that its source or first submitter gave.")
    submitted_at: datetime = field("When it was first stored.")
    request_count: int = field("How often it has been submitted. Imports do not count.")
    source: Source | None = field(
        "The earliest source that it is attributed to.", sources.referred_to
    )
    publications: list[Annotated["Publication", lazy("api.schema.spread")]] = field(
        "Every source and address that carried this text, the earliest first.",
        spreading.publications,
    )
    spread: Annotated["Spread", lazy("api.schema.spread")] = field(
        "How its claim spread, through it and the articles that match it directly.", spreading.of
    )
    reviews: list[Review] = field(
        "Who decided it, and when. The first is in force. Withdrawn ones are left out.",
        reviewing.reviews,
    )
    topic: Topic | None = field("Its topic. Null if no model reads its language.", articles.topic)
    topic_confidence: float | None = field("The probability that `topic` is right.")
    tone: Tone | None = field("How it sounds. Null if no model reads its language.")
    model_version: str = field("The model that read its wording.")
    explanation: Explanation | None = field(
        "Why the current model scores its wording as it does. Null without a message signal.",
        explanations.of_article,
    )
    verdict: Verdict = field("How far it can be believed.")
    history: list[Annotated["VerdictEvent", lazy("api.schema.event")]] = field(
        "How its verdict came to be: the last `first` events, oldest first.", events.history
    )
    consensus: Consensus = field("What readers' votes add up to.", votes.consensus_of)
    own_vote: Vote | None = field("The caller's vote.", votes.own_vote)
    votes: VoteConnection = field("Its votes, newest first.", votes.of_article)
    comments: CommentConnection = field("The discussion, newest first.", comments.of_article)
    links: list[Link] = field("The first 20 links in its text.", articles.links)
    similar: list[SimilarArticle] = field("Similar articles, closest first.", articles.similar)
    alternatives: list["Article"] = field(
        "Articles on the same story from better-trusted sources.", articles.alternatives
    )
    authors: list[Author] = field("Its bylines, as its sources gave them.", reviewing.authors)
    checked_claim: FactCheckMatch | None = field(
        "The one check of the claim that it is surely about, whether it asserts, denies or asks "
        "about that claim. Show this first. Null when unsure.",
        evidence.checked_claim,
    )
    fact_checks: list[FactCheckMatch] = field(
        "The fact-checks that it matches, best first, with up to three that are only possibly "
        "related.",
        evidence.of_article,
    )
    claims: list[Claim] = field(
        "Its checkable sentences. Empty unless there are references and the `transformers` extra.",
        evidence.claims,
    )
    claim_review: JSON | None = field(
        "Its review as schema.org ClaimReview JSON-LD, if it has one.", evidence.claim_review_of
    )


@object_type
class CheckAnswer:
    """What Newsweave makes of a text that it has not stored."""

    verdict: Verdict = field("How far it can be believed.")
    checked_claim: FactCheckMatch | None = field("As `Article.checkedClaim`. Show this first.")
    article: Article | None = field("The stored article, if the text is public already.")
    title: str | None = field("The headline.")
    text: str = field(
        "The text that was judged. For a picture, show it so that it can be corrected."
    )
    links: list[Link] = field("The first 20 links in the text.")


ArticleConnection = connection_of(Article)
