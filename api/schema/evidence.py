"""GraphQL types for fact-checks and checked claims."""

from datetime import datetime
from typing import TYPE_CHECKING, Annotated

from strawberry import lazy

from api.resolvers import evidence
from api.resolvers import spread as spreading
from api.schema.declare import field, node_type, object_type, through
from api.schema.node import Node
from api.schema.paging import connection_of
from core.evidence import MatchDecision, MatchKind, Stance, StoredFactCheck, Support
from core.verdicts import Label

if TYPE_CHECKING:
    from api.schema.article import Article, ArticleConnection
    from api.schema.spread import Spread


@node_type(StoredFactCheck)
class FactCheck(Node):
    """A claim that someone has checked. A review of an article on this site is shown as one too."""

    claim: str = field("What was claimed.")
    title: str | None = field("The headline of the fact-check, or a reviewer's explanation.")
    url: str | None = field("Where the fact-check is published.", evidence.url)
    rating: str | None = field("The rating in the fact-checker's own words.")
    label: Label | None = field("Null when the rating could not be understood.")
    publisher: str | None = field("Who checked it.", evidence.publisher)
    published_at: datetime | None = field("When it was published.")
    claimant: str | None = field("Who made the claim.")
    claimed_at: datetime | None = field("When they made it.")
    appearances: list[str] = field("The addresses at which it was made. They may be harmful.")
    external_id: str | None = field("Its `id` in the file that it was imported from.")
    approved: bool = field(
        "Whether it may count: an operator or a reviewer added it, or approved its publisher."
    )
    withdrawn: bool = field("A withdrawn fact-check matches nothing.")
    reviewed_article: Annotated["Article", lazy("api.schema.article")] | None = field(
        "The article that was reviewed, if this is a review on this site.",
        evidence.reviewed_article,
    )
    articles: Annotated["ArticleConnection", lazy("api.schema.article")] = field(  # type: ignore[valid-type]
        "The articles that repeat its claim, word for word or reworded, newest first.",
        evidence.articles,
    )
    spread: Annotated["Spread", lazy("api.schema.spread")] = field(
        "How its claim spread, through all the articles that repeat it.", spreading.of
    )


@object_type
class FactCheckMatch:
    """A fact-check that a text matches."""

    fact_check: FactCheck = field("The fact-check.", evidence.fact_check)
    similarity: float = field("How alike the two are, from 0 to 1.", through("match", "similarity"))
    kind: MatchKind = field("How close the match is.", through("match", "kind"))
    start: int = field(
        "Where the matching passage begins, in code points.", through("match", "start")
    )
    end: int = field("Where it ends (exclusive), in code points.", through("match", "end"))
    sentence: str | None = field(
        "The words that match, which may be the title. Null for a match that only a reviewer made, "
        "and for one that release 0.1.0 stored.",
        through("match", "sentence"),
    )
    confidence: float | None = field(
        "The probability that the text is about this claim, whatever it says of it. Null where no "
        "model read the pair, as in a language other than English.",
        through("match", "confidence"),
    )
    stance: Stance | None = field(
        "What the text says of the claim. Null where no model read the pair.",
        through("match", "stance"),
    )
    adds_claims: bool = field(
        "Whether the text may say more than was checked.", through("match", "adds_claims")
    )
    decision: MatchDecision | None = field(
        "What a reviewer decided of this match.", through("match", "decision")
    )
    disagreeing: list[FactCheck] = field(
        "Other checks of the same claim that found otherwise. Only `checkedClaim` fills this in.",
        evidence.disagreeing,
    )


@object_type
class UnknownRating:
    """A rating that Newsweave does not understand, as one publisher uses it."""

    publisher: str | None = field("As in `FactCheck.publisher`.")
    rating: str = field("Its words.")
    count: int = field("How many fact-checks have it.")


@object_type
class Reference:
    """A passage that the operator holds to be true."""

    text: str = field("The passage.")
    title: str | None = field("What it is from.")
    url: str | None = field("Where it is published.")


@object_type
class Claim:
    """A sentence of an article, checked against the references by a model."""

    text: str = field("The sentence.")
    start: int = field("Where it begins in the article's text, in code points.")
    end: int = field("Where it ends (exclusive), in code points.")
    support: Support = field("The result of the check.")
    reference: Reference | None = field("The most relevant passage.", evidence.reference)


FactCheckConnection = connection_of(FactCheck)
