"""The Data Commons ClaimReview feed, in the shape of its published items. All here is invented."""

import hashlib
import json

from tests.outside.server import Answer


def review(claim, rating="False", url="https://checks.example/1", appeared=()):
    return {
        "@context": "http://schema.org",
        "@type": "ClaimReview",
        "author": {"@type": "Organization", "name": url.split("/")[2]},
        "claimReviewed": claim,
        "datePublished": "2026-03-02",
        "itemReviewed": {
            "@type": "Claim",
            "appearance": [{"@type": "CreativeWork", "url": each} for each in appeared],
            "author": {"@type": "Person", "name": "A viral post"},
            "datePublished": "2026-03-01",
        },
        "reviewRating": {"@type": "Rating", "alternateName": rating},
        "sdPublisher": {"@type": "Organization", "name": "An invented markup tool"},
        "url": url,
    }


def data_feed(*reviews):
    items = [{"@type": "DataFeedItem", "item": [each], "url": each["url"]} for each in reviews]
    feed = {"@context": "http://schema.org", "@type": "DataFeed", "dataFeedElement": items}
    return json.dumps(feed, indent=1).encode()


def stored_file(body):
    """Answers as object storage does: with an ETag, and with 304 when that is sent back."""
    tag = f'"{hashlib.sha256(body).hexdigest()[:16]}"'
    return lambda request: (
        Answer(status=304)
        if request.headers["If-None-Match"] == tag
        else Answer(body, headers={"ETag": tag})
    )
