"""The topics that articles are sorted into."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Topic:
    slug: str
    name: str

    @property
    def id(self) -> str:
        return f"topic_{self.slug}"


TOPICS = {
    topic.slug: topic
    for topic in (
        Topic("arts-culture", "Arts & Culture"),
        Topic("business-economy", "Business & Economy"),
        Topic("crime-security", "Crime & Security"),
        Topic("entertainment-celebrity", "Entertainment & Celebrity"),
        Topic("health-education", "Health & Education"),
        Topic("politics", "Politics"),
        Topic("science", "Science"),
        Topic("sports", "Sports"),
        Topic("tech", "Tech"),
        Topic("weird", "Weird"),
    )
}

# Where a source's articles without a topic are summed, so that they still count toward its trust.
UNCLASSIFIED = "unclassified"
