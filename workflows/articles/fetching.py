"""Fetching an article from its address."""

import asyncio
import hmac
from contextlib import suppress
from urllib.parse import urlsplit

from core.clock import now
from core.errors import Refusal
from core.links import BRIEF_WORDS, MESSAGE_WORDS
from core.pages import WebPage
from core.platforms import PLATFORMS
from core.submissions import Fetch, Link, Linking, Submission
from graph.articles import articles
from graph.sources import attribution, network, sources
from ingest.fetching import Reply
from ingest.fetching.fetcher import Permit
from ingest.hosts import registrable_domain
from ingest.pages import read_page
from ingest.urls import unwrapped
from workflows.articles.checked_addresses import claims_at
from workflows.evidence.fact_checks import store_fact_checks
from workflows.runtime.services import Services

_ACCEPT = {"Accept": "text/html,application/xhtml+xml;q=0.9,*/*;q=0.1"}
_LINK_SECONDS = 8


async def fetch_article(
    services: Services,
    link: Link,
    chosen_by: str | None,
    record: bool = True,
    permit: Permit | None = None,
) -> Submission:
    """Fetch a page. `chosen_by` names who picked it, or is None if they are trusted to pick.

    Without `record`, what the fetch shows of the site is not stored.
    """
    reply = await services.fetcher.get(unwrapped(link), headers=_ACCEPT, before_redirect=permit)
    page = await services.analysis.run(lambda: read_page(reply))
    last = reply.link
    if record:
        await _record(services, reply, page)
    aliases = (*reply.links, *await _canonical(services, page))
    submitter = chosen_by and _pseudonym(services.secret, chosen_by, last.domain)
    fetch = Fetch(aliases, page.ad_slots, submitter)
    return Submission(
        page.text, page.title, page.author, page.published_at, last, last.domain, fetch
    )


async def fetch_linked(
    services: Services, linking: Linking, chosen_by: str | None, record: bool = True
) -> dict[Link, Submission]:
    """A message's unknown pages: those that were checked, and the first few that can be read."""
    if not linking.links or linking.words > MESSAGE_WORDS:
        return {}
    known = await attribution.pages(services.store, linking.links)
    found = await claims_at(services, [link for link in linking.links if link not in known])
    wanted = [link for link in linking.links if link not in known and link not in found]
    # A message that warns against a link is no reason to open it.
    most = 0 if linking.words > BRIEF_WORDS or linking.warns else services.settings.links_fetched

    async def fetch(link: Link) -> None:
        with suppress(Refusal, TimeoutError):
            async with asyncio.timeout(_LINK_SECONDS):
                found[link] = await fetch_article(services, link, chosen_by, record)

    await asyncio.gather(*map(fetch, wanted[:most]))
    return found


async def _record(services: Services, reply: Reply, page: WebPage) -> None:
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


async def _canonical(services: Services, page: WebPage) -> list[Link]:
    """The page's canonical link, unless one poster could use it to take another's address."""
    link = page.canonical
    if link is None or link.domain in PLATFORMS:
        return []
    return [] if await articles.by_links(services.store, [link]) else [link]


def _pseudonym(secret: str, chosen_by: str, domain: str) -> str:
    """A pseudonym for one submitter on one site, which cannot be traced back from the graph."""
    return hmac.digest(secret.encode(), f"chose {chosen_by} {domain}".encode(), "sha256")[:12].hex()
