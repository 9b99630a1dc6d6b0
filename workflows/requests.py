"""Storing what callers submit, and counting their requests, a group at a time."""

import hmac
from collections.abc import Sequence

from core.articles import Article
from core.clock import now
from core.jobs import JobKind
from core.users import Caller
from core.verdicts import Cause
from graph import articles, intake, jobs, requests
from graph.requests import Request
from graph.store import Transaction
from trust.coverage import MOST_REQUESTS
from workflows.changes import rejudge
from workflows.intake import Arrival, admit, joined
from workflows.judging import judge
from workflows.services import Services


def request_of(services: Services, caller: Caller, id_: str) -> Request:
    """Names the caller for one article and hour, in a way that the graph cannot trace back."""
    subject = f"request {caller.key} {id_} {now():%Y%m%d%H}"
    client = hmac.digest(services.secret.encode(), subject.encode(), "sha256")[:6]
    return Request(id_, int.from_bytes(client), caller.user.id if caller.user else None)


async def count_known(services: Services, asked: Sequence[Request]) -> list[Article | None]:
    """Returns each article as it then is, or None if it has been removed."""

    async def write(tx: Transaction) -> dict[str, Article]:
        ids = await intake.lock(tx, {request.article_id for request in asked})
        at = now()
        gained = await requests.count(tx, asked, at)
        weightier = [id_ for id_, readers in gained.items() if readers < MOST_REQUESTS]
        if len(asked) > 1:
            # Goodwill costs many times what counting does, so in a rush it follows by a job.
            await jobs.enqueue(tx, [JobKind.SPREAD_READERS], weightier)
        elif weightier:
            await judge(tx, dict.fromkeys(weightier, Cause.REQUESTED), services.settings, at)
        return await articles.by_ids(tx, ids)

    found = await services.commit(write)
    return [found.get(request.article_id) for request in asked]


async def spread_readers(services: Services, ids: Sequence[str]) -> None:
    async with services.traffic.giving_way():
        await rejudge(services, ids, Cause.REQUESTED)


async def take_in(
    services: Services, asked: Sequence[tuple[Request, Arrival]]
) -> list[Article | None]:
    arrival = joined([each for _, each in asked])

    async def write(tx: Transaction) -> None:
        at = now()
        causes = await admit(tx, arrival, Cause.SUBMITTED, services.settings, at)
        await requests.count(tx, [request for request, _ in asked], at)
        await judge(tx, causes, services.settings, at)

    await services.commit(write)
    found = await articles.by_ids(services.store, {request.article_id for request, _ in asked})
    return [found.get(request.article_id) for request, _ in asked]
