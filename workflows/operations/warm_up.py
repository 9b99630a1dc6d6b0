"""Warming Neo4j up before the first caller comes.

A JVM that has just started takes seconds to plan the statements of a submission, which is longer
than many HTTP clients wait.
"""

from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import fields, replace
from typing import TypeVar
from uuid import uuid4

from core.errors import ErrorCode, Refusal
from core.users import OPERATOR
from graph.articles import articles
from graph.runtime.store import Transaction
from ingest.urls import parse_link
from workflows.articles.drafts import Draft
from workflows.articles.submit import submit
from workflows.runtime.services import Services

T = TypeVar("T")


class _Undoing(Services):
    """Services whose writes are rolled back."""

    async def commit(self, work: Callable[[Transaction], Awaitable[T]]) -> T:
        async def undone(tx: Transaction) -> T:
            await work(tx)
            await articles.by_ids(tx, [""])
            await articles.by_links(tx, [parse_link("warm-up.example")])
            raise Refusal(ErrorCode.INTERNAL, "This write was only a warm-up.")

        return await self.store.write(undone, patient=True)


async def warm_up(services: Services) -> None:
    """Submit an article without storing it."""
    shared = {each.name: getattr(services, each.name) for each in fields(services)}
    undoing = replace(_Undoing(**shared), batchers={})
    draft = Draft(
        text=f"Nobody stores or reads this text. {uuid4()}", url="https://warm-up.invalid/"
    )
    # On a busy machine planning can outlast the time limit, which is no reason not to start.
    with suppress(Refusal):
        await submit(undoing, OPERATOR, draft)
