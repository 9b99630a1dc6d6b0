"""Outside search: a SearXNG server, and Google's Fact Check Tools.

The operator gives these addresses, so they may be private and are not guarded.
"""

import re
from collections.abc import Iterator
from contextlib import suppress

from core.errors import Refusal, unavailable
from core.evidence import FactCheck, WebResult
from core.settings import Settings
from core.text import MAX_COMMENT, MAX_TITLE, storable
from ingest.evidence.claim_reviews import usable_fact_checks
from ingest.evidence.search_services import Service
from ingest.tables.json_stream import JsonObject
from ingest.urls import parse_link

_MOST_PAGES = 5
# SearXNG's limiter refuses a request without these.
_AS_A_BROWSER = {"Accept": "application/json, text/html;q=0.1", "Accept-Language": "en, *;q=0.5"}
_LONGEST_QUERY = 400
# SearXNG reads a word that starts with one of these as a choice of engine, language or time-out,
# and answers "!!" with a redirect.
_OPERATORS = re.compile(r"(?<!\S)[!:<]+")


async def search_web(settings: Settings, query: str, most: int = 20) -> list[WebResult]:
    """Return the pages found, best first and without repeats, or none if no server is set."""
    words = _trimmed(_OPERATORS.sub("", _trimmed(query)))
    if not settings.searxng_url or not words or most < 1:
        return []
    searxng = Service(
        "SearXNG",
        settings.searxng_url.rstrip("/").removesuffix("/search") + "/search",
        "Check NEWSWEAVE_SEARXNG_URL, and that json is among search.formats in its settings.yml.",
        "Its limiter allows 4 JSON requests an hour. Set server.limiter to false in settings.yml, "
        "or add this machine to pass_ip in limiter.toml.",
        usual_wait=900,
    )
    found: dict[str, WebResult] = {}
    for page in range(1, _MOST_PAGES + 1):
        try:
            reply = await searxng.ask({"q": words, "format": "json", "pageno": page}, _AS_A_BROWSER)
        except Refusal:
            if found:
                break
            raise
        before = len(found)
        for result in _web_results(reply.get("results")):
            found.setdefault(result.link.key, result)
        if len(found) == before or len(found) >= most:
            break
    return list(found.values())[:most]


async def search_fact_checks(
    settings: Settings, query: str, language: str | None, most: int = 20
) -> list[FactCheck]:
    """Return fact-checks, best first and in `language` if given, or none if no key is set."""
    words = _trimmed(query)
    if not settings.google_fact_check_key or not words or most < 1:
        return []
    mend = "Check NEWSWEAVE_GOOGLE_FACT_CHECK_KEY, and that the API is enabled for its project."
    url = settings.google_fact_check_url.rstrip("/") + "/v1alpha1/claims:search"
    google = Service("Google Fact Check Tools", url, mend)
    # Send the key in a header, so that it stays out of logs of URLs.
    key = settings.google_fact_check_key.get_secret_value().strip()
    if not key.isascii():
        raise unavailable(f"The key has a character that no key has. {mend}")
    asked: dict[str, str | int] = {"query": words, "pageSize": most}
    if language:
        asked["languageCode"] = language
    found: dict[str, FactCheck] = {}
    for _ in range(_MOST_PAGES):
        reply = await google.ask(asked, {"X-Goog-Api-Key": key})
        found |= {check.id: check for check in usable_fact_checks(reply.get("claims"))}
        if len(found) >= most or not (token := _text(reply.get("nextPageToken"))):
            break
        asked["pageToken"] = token
    return list(found.values())[:most]


def _trimmed(query: str) -> str:
    words = " ".join(storable(query).split())
    if len(words) <= _LONGEST_QUERY:
        return words
    return words[:_LONGEST_QUERY].rsplit(" ", 1)[0]


def _web_results(results: object) -> Iterator[WebResult]:
    for result in results if isinstance(results, list) else ():
        fields = dict(result.members) if isinstance(result, JsonObject) else {}
        with suppress(Refusal):
            yield WebResult(
                parse_link(_text(fields.get("url"))),
                _text(fields.get("title"))[:MAX_TITLE],
                _text(fields.get("content"))[:MAX_COMMENT],
            )


def _text(value: object) -> str:
    return storable(value).strip() if isinstance(value, str) else ""
