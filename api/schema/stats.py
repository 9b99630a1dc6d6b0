"""GraphQL types for statistics."""

from datetime import date

from api.schema.declare import field, object_type
from api.schema.topic import Topic


@object_type
class LabelCounts:
    """Articles, by the label that they have now."""

    real: int = field("`REAL`.")
    uncertain: int = field("`UNCERTAIN`.")
    fake: int = field("`FAKE`.")
    not_enough_evidence: int = field("`NOT_ENOUGH_EVIDENCE`.")
    total: int = field("The sum of the four counts.")


@object_type
class DayCounts:
    """The articles that were first submitted on one day."""

    day: date = field("In UTC.")
    verdicts: LabelCounts = field("Their labels.")


@object_type
class TopicCounts:
    """The articles on one topic."""

    topic: Topic | None = field("Null for those without one.")
    verdicts: LabelCounts = field("Their labels.")


@object_type
class Stats:
    """Counts over the whole store."""

    articles: int = field("Stored articles.")
    sources: int = field("Sources with articles.")
    fact_checks: int = field("Fact-checks that are not withdrawn.")
    votes: int = field("Votes that count.")
    users: int = field("Accounts.")
    verdicts: LabelCounts = field("All articles.")
    by_day: list[DayCounts] = field("Each of the last `days` days, oldest first.")
    by_topic: list[TopicCounts] = field("Each topic.")
