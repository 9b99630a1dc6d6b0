"""What a reviewed article's page says to those who run no scripts, such as search engines."""

import json
from html import escape
from urllib.parse import quote

from api.resolvers.loaders import Loaders
from core.settings import Settings
from core.text import shortened
from core.votes import Choice
from workflows.integrations.claim_review import claim_review

_FINDINGS = {Choice.REAL: "Real", Choice.FAKE: "Fake", Choice.UNCERTAIN: "Uncertain"}
_LONGEST_CLAIM = 200


async def review_markup(settings: Settings, loaders: Loaders, id_: str) -> tuple[str, str] | None:
    """HTML for the page's head and for its body, if the article has a review."""
    if not (reviews := await loaders.reviews.get(id_)):
        return None
    review, article = reviews[0], await loaders.article.get(id_)
    text = await loaders.opening.get(id_, 5 * _LONGEST_CLAIM)
    reviewer = await loaders.user.find(review.user_id) if review.user_id else None
    site, url = settings.site_name, f"{settings.public_url.rstrip('/')}/articles/{quote(id_)}"
    claim, finding = shortened(article.title or text, _LONGEST_CLAIM), _FINDINGS[review.choice]
    why = article.verdict.reasons[0] if review.imported else review.explanation
    title, by = f"{finding}: “{claim}”", f"{reviewer.username}, {site}" if reviewer else site
    tags = {
        "og:type": "article",
        "og:title": title,
        "og:description": shortened(why, 300),
        "og:url": url,
        "og:site_name": site,
        "article:published_time": review.at.isoformat(timespec="seconds"),
    }
    # Inside a script element, only "<" can end the JSON early.
    markup = json.dumps(claim_review(settings, article, text, review) | {"url": url})
    markup = markup.replace("<", r"\u003c")
    head = [
        f"<title>{escape(title)} · {escape(site)}</title>",
        f'<link rel="canonical" href="{escape(url)}">',
        f'<meta name="description" content="{escape(tags["og:description"])}">',
        *(f'<meta property="{name}" content="{escape(value)}">' for name, value in tags.items()),
        f'<script type="application/ld+json">{markup}</script>',
    ]
    body = f"""<article class="card is-{review.choice.lower()}">
        <h1 dir="auto">{escape(title)}</h1>
        <p dir="auto">{escape(why)}</p>
        <p class="note">Reviewed by {escape(by)} on
          <time datetime="{review.at:%Y-%m-%d}">{review.at.day} {review.at:%B %Y}</time>.</p>
      </article>"""
    return "\n    ".join(head), body
