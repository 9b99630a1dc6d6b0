"""Turns a fetched reply into an article."""

from dataclasses import replace

from core.evidence import FactCheck
from core.pages import WebPage
from core.text import MAX_TEXT
from ingest.evidence.fact_check_files import claim_reviews_in
from ingest.fetching import Reply
from ingest.pages.adverts import ad_slots, trackers
from ingest.pages.body import read_body
from ingest.pages.documents import html_of
from ingest.pages.links import canonical, linked_domains
from ingest.pages.metadata import read_metadata
from ingest.pages.obstacles import check_article, check_page, unreadable
from ingest.text.markup import TooIntricate, paragraphs, parse_html


def read_page(reply: Reply) -> WebPage:
    """Refuses a page that is not an article. Opens nothing, and may run in any thread."""
    try:
        return _read(html_of(reply), reply)
    except (TooIntricate, RecursionError):
        raise unreadable("The page's markup is too intricate to read") from None


def fact_checks_of(reply: Reply) -> list[FactCheck]:
    """Those that a page gives of its own site. One without an address is the page's."""
    found = (
        check if check.link else replace(check, link=reply.link)
        for check in claim_reviews_in(html_of(reply))
    )
    return [check for check in found if check.link and check.link.domain == reply.link.domain]


def _read(html: str, reply: Reply) -> WebPage:
    page = parse_html(html)
    about = read_metadata(page, reply.link)
    check_page(about, reply.link)
    body = read_body(page, about, reply.link)
    check_article(body, about, paragraphs(page))
    return WebPage(
        title=about.title,
        text="\n\n".join(body.paragraphs)[:MAX_TEXT],
        author=about.author,
        published_at=about.published_at,
        canonical=canonical(page, reply.link),
        links=linked_domains(body.addresses, reply.link),
        ad_slots=ad_slots(page),
        trackers=trackers(page),
        fact_checks=tuple(claim_reviews_in(html)) if "ClaimReview" in html else (),
    )
