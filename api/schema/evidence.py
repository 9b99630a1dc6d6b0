"""GraphQL types for fact-checks and checked claims."""

from datetime import datetime

from api.resolvers import evidence
from api.schema.declare import field, node_type, object_type, through
from api.schema.node import Node
from core.evidence import MatchKind, Stance, StoredFactCheck, Support
from core.verdicts import Label


@node_type(StoredFactCheck)
class FactCheck(Node):
    """A claim that someone has checked."""

    claim: str = field("What was claimed.")
    title: str | None = field("The headline of the fact-check.")
    url: str | None = field("Where the fact-check is published.")
    rating: str | None = field("The rating in the fact-checker's own words.")
    label: Label | None = field("Null when the rating could not be understood.")
    publisher: str | None = field("Who checked it.")
    published_at: datetime | None = field("When it was published.")
    external_id: str | None = field("Its `id` in the file that it was imported from.")
    approved: bool = field(
        "Whether it may count: an operator or a reviewer added it, or approved its publisher."
    )
    withdrawn: bool = field("A withdrawn fact-check matches nothing.")


@object_type
class FactCheckMatch:
    """A fact-check that a text matches."""

    fact_check: FactCheck = field("The fact-check.", evidence.fact_check)
    similarity: float = field("From 0 to 1.", through("match", "similarity"))
    kind: MatchKind = field("How close the match is.", through("match", "kind"))
    start: int = field(
        "Where the matching passage begins, in code points.", through("match", "start")
    )
    end: int = field("Where it ends (exclusive), in code points.", through("match", "end"))
    stance: Stance | None = field("Null until the `transformers` extra has compared the two.")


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
