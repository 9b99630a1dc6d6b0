"""Fetching an article from its address."""

import hmac
from urllib.parse import urlsplit

from core.clock import now
from core.pages import WebPage
from core.submissions import Fetch, Link, Submission
from graph.articles import articles
from graph.sources import network, sources
from ingest.hosts import registrable_domain
from ingest.pages import read_page
from trust.platforms import PLATFORMS
from workflows.evidence.fact_checks import store_fact_checks
from workflows.runtime.services import Services

_ACCEPT = {"Accept": "text/html,application/xhtml+xml;q=0.9,*/*;q=0.1"}


async def fetch_article(services: Services, link: Link, chosen_by: str | None) -> Submission:
    """Fetch a page. `chosen_by` names who picked it, or is None if they are trusted to pick."""
    reply = await services.fetcher.get(link, headers=_ACCEPT)
    page = await services.analysis.run(lambda: read_page(reply))
    last = reply.link
    # An archive's copy is the archived site's text, but at the archive's address.
    own_host = registrable_domain(urlsplit(last.url).hostname or "") == last.domain
    addresses = reply.addresses if own_host else ()
    await services.commit(lambda tx: network.record_page(tx, last, page, addresses, now()))
    if page.fact_checks:
        site = (await sources.by_domains(services.store, [last.domain]))[last.domain]
        own = [each for each in page.fact_checks if each.link and each.link.domain == last.domain]
        if site.fact_checker and own:
            await store_fact_checks(services, own, vouched=False)
    aliases = (*reply.links, *await _canonical(services, page))
    submitter = chosen_by and _pseudonym(services.secret, chosen_by, last.domain)
    fetch = Fetch(aliases, page.ad_slots, submitter)
    return Submission(
        page.text, page.title, page.author, page.published_at, last, last.domain, fetch
    )


async def _canonical(services: Services, page: WebPage) -> list[Link]:
    """The page's canonical link, unless one poster could use it to take another's address."""
    link = page.canonical
    if link is None or link.domain in PLATFORMS:
        return []
    return [] if await articles.by_url_keys(services.store, [link.key]) else [link]


def _pseudonym(secret: str, chosen_by: str, domain: str) -> str:
    """A pseudonym for one submitter on one site, which cannot be traced back from the graph."""
    return hmac.digest(secret.encode(), f"chose {chosen_by} {domain}".encode(), "sha256")[:12].hex()
