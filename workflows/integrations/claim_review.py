"""A reviewed article as schema.org ClaimReview."""

from core.articles import Article
from core.settings import Settings
from core.verdicts import Label
from core.votes import Review
from ingest.integrations.claim_review_export import as_claim_review

_CLAIM_CHARACTERS = 500


def claim_review(
    settings: Settings, article: Article, text: str, review: Review
) -> dict[str, object]:
    return as_claim_review(
        claim=article.title or text[:_CLAIM_CHARACTERS],
        label=Label(review.choice),
        explanation=article.verdict.reasons[0] if review.imported else review.explanation,
        reviewed_at=review.at,
        article_url=article.url,
        article_author=article.author,
        article_published_at=article.published_at,
        organisation=settings.site_name,
        url=f"{settings.public_url.rstrip('/')}/claimreview/{article.id}",
    )
