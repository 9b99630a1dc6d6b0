"""GraphQL types for verdict events."""

from datetime import datetime

from api.resolvers import articles, events
from api.schema.article import Article
from api.schema.declare import field, object_type
from api.schema.paging import connection_of
from api.schema.verdict import Verdict
from core.verdicts import Cause


@object_type
class VerdictEvent:
    """An article's first verdict, or a change of it."""

    cursor: str = field("Keep the last one, and pass it as `after` to resume.", events.cursor)
    article: Article | None = field("The article as it is now.", articles.referred_to)
    previous: Verdict | None = field("The verdict before. Null for a first verdict.")
    current: Verdict = field("The verdict that this event announced.")
    cause: str = field(f"Why it was judged: {', '.join(Cause)}. More causes may be added.")
    at: datetime = field("When it happened.")


VerdictEventConnection = connection_of(VerdictEvent, counted=False)
