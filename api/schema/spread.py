"""GraphQL types for how a claim spread."""

from datetime import date, datetime

from api.resolvers import articles, sources, spread
from api.schema.article import Article
from api.schema.declare import field, object_type
from api.schema.source import Source


@object_type
class Publication:
    """A place that carried a text."""

    source: Source = field("The site.", sources.referred_to)
    url: str | None = field("The address, if it is known. It may be harmful.")
    at: datetime = field("The date that the site gave, or else when it was first seen there.")
    article: Article | None = field("The text that it carried.", articles.referred_to)


@object_type
class RequestDay:
    """How often people asked on one day, in UTC."""

    day: date = field("The day.")
    requests: int = field("All requests.")
    distinct: int = field("The same, with each caller counted once an hour for each wording.")


@object_type
class Spread:
    """How a claim spread. It covers the claim's first 1,000 wordings."""

    timeline: list[RequestDay] = field("Each of the last `days`, today last.", spread.timeline)
    publications: list[Publication] = field(
        "The places that carried any wording, the earliest first.", spread.carriers
    )
    variants: list[Article] = field("Its wordings, the earliest first.", spread.variants)
    variant_count: int = field("How many wordings there are.")


@object_type
class Growth:
    """An article that is asked about more than it was."""

    article: Article | None = field("The article.", articles.referred_to)
    now: int = field("Its distinct requests in the last `days`, today included.")
    before: int = field("Those in as many days before that.")
