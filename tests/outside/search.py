"""SearXNG's search API and Google's `claims:search`. Both give all that they hold for any query."""

from itertools import count
from urllib.parse import urlsplit

from tests.outside.server import Answer, web_server

GOOGLE_KEY = "stand-in-key"


def searxng(results, page_size=10, formats=("html", "json"), limiter=False):
    """`results` are dicts of `url`, `title` and `content`."""

    asked = count(1)

    def search(request):
        wanted = request.query.get("format", "html")
        is_a_browser = (
            "text/html" in request.headers["Accept"] and request.headers["Accept-Language"]
        )
        if limiter and (not is_a_browser or next(asked) > 4):
            return Answer("Too Many Requests", 429)
        if wanted not in formats:
            return Answer("Forbidden", 403)
        if not request.query.get("q"):
            return Answer({"error": "No query"}, 400)
        if wanted == "html":
            return "<html><title>SearXNG</title></html>"
        start = (int(request.query.get("pageno", 1)) - 1) * page_size
        empty = ("answers", "corrections", "infoboxes", "suggestions", "unresponsive_engines")
        page = results[start : start + page_size]
        return {"query": request.query["q"], "results": page} | {key: [] for key in empty}

    return web_server({"/": search, "/search": search})


def google_claim(text, rating, url="https://checkers.example/1", publisher="Checkers", **review):
    return {
        "text": text,
        "claimReview": [
            {
                "publisher": {"name": publisher, "site": urlsplit(url).hostname},
                "url": url,
                "textualRating": rating,
                "languageCode": "en",
                **review,
            }
        ],
    }


def google_fact_checks(claims, page_size=10, key=None):
    """`claims` are as `google_claim` makes them. Any key is accepted unless `key` names one."""

    def search(request):
        given = request.headers.get("X-Goog-Api-Key") or request.query.get("key")
        if not given:
            return _error(403, "PERMISSION_DENIED", "The caller has no key.")
        if given != (key or given) or not request.query.get("query"):
            return _error(400, "INVALID_ARGUMENT", f"Bad query or key: {given}")
        chosen = [claim for claim in claims if _is_in(claim, request.query.get("languageCode"))]
        start = int(request.query.get("pageToken", 0))
        end = start + min(page_size, int(request.query.get("pageSize", 10)))
        # Google leaves out what is empty, so a search that finds nothing gives {}.
        reply = {"claims": chosen[start:end], "nextPageToken": chosen[end:] and str(end)}
        return {name: value for name, value in reply.items() if value}

    return web_server({"/v1alpha1/claims:search": search})


def _is_in(claim, language):
    spoken = {review.get("languageCode") for review in claim["claimReview"]}
    return not language or language.partition("-")[0] in spoken


def _error(code, status, message):
    return Answer({"error": {"code": code, "message": message, "status": status}}, code)
