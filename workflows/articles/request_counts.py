"""Storing submitted articles and counting requests for them, in batches."""

import hmac
from collections.abc import Sequence

from core.articles import Article
from core.clock import now
from core.jobs import JobKind
from core.users import Caller
from core.verdicts import Cause
from graph.articles import articles, request_counts
from graph.articles.request_counts import Request
from graph.runtime import jobs
from graph.runtime.store import Transaction
from trust.topic_totals import MOST_REQUESTS
from workflows.articles.storing import PreparedArticles, compared, joined, store_articles
from workflows.runtime.services import Services
from workflows.verdicts.changes import rejudge


def request_of(services: Services, caller: Caller, id_: str) -> Request:
    """Build a request. Its client id lasts for one article and hour, and cannot be traced back."""
    subject = f"request {caller.key} {id_} {now():%Y%m%d%H}"
    client = hmac.digest(services.secret.encode(), subject.encode(), "sha256")[:6]
    return Request(id_, int.from_bytes(client), caller.user.id if caller.user else None)


async def count_known(services: Services, asked: Sequence[Request]) -> list[Article | None]:
    """Count requests for stored articles. Returns each article, or None if it was removed."""

    async def write(tx: Transaction) -> dict[str, Article]:
        gained = await request_counts.count(tx, asked, now())
        # New readers change a source's trust, which costs far more than counting, so a job does it.
        weightier = [id_ for id_, before in gained.items() if before < MOST_REQUESTS]
        await jobs.enqueue(tx, [JobKind.REJUDGE_AFTER_REQUESTS], weightier)
        return await articles.by_ids(tx, {request.article_id for request in asked})

    found = await services.commit(write)
    return [found.get(request.article_id) for request in asked]


async def rejudge_after_requests(services: Services, ids: Sequence[str]) -> None:
    await rejudge(services, ids, Cause.REQUESTED)


async def store_and_count(
    services: Services, asked: Sequence[tuple[Request, PreparedArticles]]
) -> list[Article | None]:
    """Match, store and count articles that have been analysed."""
    requests = [request for request, _ in asked]
    await store_articles(
        services,
        await compared(services, joined([prepared for _, prepared in asked])),
        Cause.SUBMITTED,
        lambda change: request_counts.count(change.tx, requests, change.at),
    )
    found = await articles.by_ids(services.store, {request.article_id for request in requests})
    return [found.get(request.article_id) for request in requests]
