"""Turning what callers type into filters and keys for the graph."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime
from urllib.parse import urlsplit

from core.articles import ArticleFilter
from core.clock import in_utc
from core.errors import Refusal, invalid
from core.evidence import FactCheckFilter
from core.paging import MAX_PAGE
from core.sources import TrustFilter
from core.submissions import Link
from core.text import MAX_TEXT, accepted
from core.topics import TOPICS
from core.verdicts import Basis, EventFilter, Label, Status
from ingest.urls import lone_link, parse_domain, parse_link, unwrapped

_MAX_FILTER_VALUES = 1000


def link_of(url: str) -> Link:
    return parse_link(url)


def domain_key(domain: str, field: str = "domain") -> str:
    return parse_domain(domain, field)


def site_key(domain: str) -> tuple[str, str | None]:
    """The registrable domain and the whole host name."""
    return parse_domain(domain), urlsplit(unwrapped(parse_link(domain, "domain")).url).hostname


def site_keys(domains: Sequence[str]) -> list[tuple[str, str | None] | None]:
    """An invalid address gives None, so that one odd link does not fail a page of results."""
    if len(domains) > MAX_PAGE:
        raise invalid(f"`domains` takes at most {MAX_PAGE} values. Split the list.", "domains")

    def key(domain: str) -> tuple[str, str | None] | None:
        with suppress(Refusal):
            return site_key(domain)
        return None

    return [key(domain) for domain in domains]


def trust_filter(domains: Sequence[str] | None) -> TrustFilter:
    return TrustFilter(event_filter(None, domains, None, False).domains)


def topic_key(slug: str, field: str = "topic") -> str:
    if slug not in TOPICS:
        raise invalid(f"`{field}` takes a topic's slug: one of {', '.join(TOPICS)}.", field)
    return slug


def article_filter(
    search: str | None,
    labels: Sequence[Label] | None,
    domain: str | None,
    topic: str | None,
    language: str | None,
    since: datetime | None,
    until: datetime | None,
    bases: Sequence[Basis] | None,
    statuses: Sequence[Status] | None,
) -> ArticleFilter:
    search = accepted(search, "search", MAX_TEXT)
    link = lone_link(search) if search else None
    return ArticleFilter(
        words=None if link else search,
        link=link,
        labels=None if labels is None else tuple(set(labels)),
        domain=None if domain is None else domain_key(domain),
        topic=None if topic is None else topic_key(topic),
        language=None if language is None else language.strip().lower(),
        since=in_utc(since, "since"),
        until=in_utc(until, "until"),
        bases=None if bases is None else tuple(set(bases)),
        statuses=None if statuses is None else tuple(set(statuses)),
    )


def fact_check_filter(
    search: str | None,
    labels: Sequence[Label] | None,
    domain: str | None,
    approved: bool | None,
    withdrawn: bool,
) -> FactCheckFilter:
    return FactCheckFilter(
        accepted(search, "search", MAX_TEXT),
        None if labels is None else tuple(set(labels)),
        None if domain is None else domain_key(domain),
        approved,
        withdrawn,
    )


def event_filter(
    article_ids: Sequence[str] | None,
    domains: Sequence[str] | None,
    topics: Sequence[str] | None,
    label_changes_only: bool,
) -> EventFilter:
    for field, values in (("articleIds", article_ids), ("domains", domains), ("topics", topics)):
        if values and len(values) > _MAX_FILTER_VALUES:
            raise invalid(f"`{field}` takes at most {_MAX_FILTER_VALUES:,} values.", field)
    return EventFilter(
        None if article_ids is None else frozenset(article_ids),
        None if domains is None else frozenset(domain_key(d, "domains") for d in domains),
        None if topics is None else frozenset(topic_key(t, "topics") for t in topics),
        label_changes_only,
    )
