"""The invented sites, served from memory so that their pages are really fetched and read."""

import re
from collections.abc import Mapping, Sequence
from html import escape
from typing import Any

import httpx

from core.clock import now
from core.settings import Settings
from ingest.fetching import Fetcher


def address(site: str, article: Mapping[str, Any]) -> str:
    return f"https://{site}/news/{'-'.join(re.findall('[a-z0-9]+', article['title'].lower()))}"


def fetcher(
    settings: Settings, sites: Mapping[str, Any], articles: Sequence[Mapping[str, Any]]
) -> Fetcher:
    """A fetcher that serves the invented sites and opens no connection."""
    pages = {
        address(site, each): (sites[site], each) for each in articles for site in each["sites"]
    }

    async def resolve(host: str) -> list[str]:
        # Addresses that are reserved for examples. Sites with one ad account share one.
        owner = sites[host].get("account")
        first = next(
            n
            for n, (name, site) in enumerate(sites.items())
            if name == host or (owner and site.get("account") == owner)
        )
        return [f"192.0.2.{first + 1}"]

    def answer(request: httpx.Request) -> httpx.Response:
        body = _page(*pages[f"https://{request.headers['host']}{request.url.path}"]).encode()
        return httpx.Response(
            200, headers={"content-type": "text/html; charset=utf-8"}, stream=httpx.ByteStream(body)
        )

    allowed = settings.model_copy(
        update={"fetch_allowed_hosts": tuple(sites), "rate_limits": False}
    )
    return Fetcher(allowed, resolve, httpx.MockTransport(answer))


def _page(site: Mapping[str, Any], article: Mapping[str, Any]) -> str:
    title, published = escape(article["title"]), now()
    paragraphs = [escape(paragraph) for paragraph in article["text"].split("\n\n")]
    for domain in article.get("links", ()):
        word, rest = paragraphs[-1].split(" ", 1)
        paragraphs[-1] = f'<a href="https://{domain}/news">{word}</a> {rest}'
    author = (
        f'<meta name="author" content="{escape(article["author"])}">' if "author" in article else ""
    )
    account = f' data-ad-client="ca-pub-{site["account"]}"' if "account" in site else ""
    advert = f'<ins class="adsbygoogle"{account}></ins>'
    return (
        f'<!doctype html><html lang="en"><head><title>{title}</title>{author}'
        f'<meta property="article:published_time" content="{published.isoformat()}"></head>'
        f"<body><article><h1>{title}</h1><p>{'</p><p>'.join(paragraphs)}</p></article>"
        f"<aside>{advert * site['ads']}</aside></body></html>"
    )
