"""A review as schema.org ClaimReview, for search engines and other fact-checkers."""

from datetime import datetime

from core.verdicts import Label

_WORST, _BEST = 1, 5
_RATINGS = {
    Label.FAKE: ("False", _WORST),
    Label.UNCERTAIN: ("Uncertain", 3),
    Label.REAL: ("True", _BEST),
    Label.NOT_ENOUGH_EVIDENCE: ("Not enough evidence", None),
}


def as_claim_review(
    *,
    claim: str,
    label: Label,
    explanation: str,
    reviewed_at: datetime,
    article_url: str | None,
    article_author: str | None,
    article_published_at: datetime | None,
    organisation: str,
    url: str,
) -> dict[str, object]:
    """`url` is where the review can be read, and `article_url` where the claim appeared."""
    words, value = _RATINGS[label]
    scale = {"ratingValue": value, "worstRating": _WORST, "bestRating": _BEST} if value else {}
    return {"@context": "https://schema.org"} | _thing(
        "ClaimReview",
        url=url,
        claimReviewed=claim,
        datePublished=reviewed_at.isoformat(timespec="seconds"),
        author=_thing("Organization", name=organisation),
        reviewRating=_thing("Rating", alternateName=words, ratingExplanation=explanation, **scale),
        itemReviewed=_thing(
            "Claim",
            author=article_author and _thing("Person", name=article_author),
            datePublished=article_published_at and article_published_at.date().isoformat(),
            appearance=article_url and _thing("CreativeWork", url=article_url),
        ),
    )


def _thing(kind: str, **properties: object) -> dict[str, object]:
    return {"@type": kind} | {name: value for name, value in properties.items() if value}
