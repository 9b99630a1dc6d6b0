"""Warming Neo4j up before the first caller comes.

A JVM that has just started takes seconds to plan the statements of a submission, which is longer
than many HTTP clients wait.
"""

from contextlib import suppress
from uuid import uuid4

from core.articles import article_id
from core.clock import now
from core.errors import Refusal
from core.submissions import Submission
from core.verdicts import Cause
from graph.articles import articles, request_counts
from graph.runtime.store import Transaction
from ingest.urls import parse_link
from workflows.articles.storing import prepare, store_articles
from workflows.runtime.services import Services
from workflows.verdicts.judging import judge


class _RollBack(Exception):
    pass


async def warm_up(services: Services) -> None:
    """Go through a submission in a transaction that is rolled back."""
    # On a busy machine planning can outlast the time limit, which is no reason not to start.
    with suppress(_RollBack, Refusal):
        await _submit(services)


async def _submit(services: Services) -> None:
    text = f"This text is stored by nobody and is read by nobody. {uuid4()}"
    id_ = article_id(text)
    link = parse_link("https://rehearsal.invalid/")
    prepared = await prepare(services, [(id_, Submission(text, link=link, domain=link.domain))])

    async def write(tx: Transaction) -> None:
        at = now()
        causes = await store_articles(tx, prepared, Cause.SUBMITTED, services.settings, at)
        await request_counts.count(tx, [request_counts.Request(id_, 0, None)], at)
        await judge(tx, causes, services.settings, at)
        await articles.by_ids(tx, [id_])
        await articles.by_url_keys(tx, [link.key])
        raise _RollBack

    await services.store.write(write, patient=True)
