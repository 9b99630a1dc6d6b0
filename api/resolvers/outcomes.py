"""Declares mutations: the role that each needs, and how a refusal becomes a payload's `errors`."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import Any

import strawberry
from strawberry import Parent
from strawberry.extensions import FieldExtension

from core.comments import Posted
from core.errors import ErrorCode, Refusal
from core.users import Role


@dataclass(frozen=True, slots=True)
class Mistake:
    """A refusal as plain data, because GraphQL raises any exception that a resolver returns."""

    code: ErrorCode
    message: str
    field: str | None
    retry_after: int | None


@dataclass(frozen=True, slots=True)
class Outcome:
    value: object
    errors: tuple[Mistake, ...] = ()


def outcome_of(result: object) -> Outcome:
    if isinstance(result, Refusal):
        return Outcome(
            None, (Mistake(result.code, result.message, result.field, result.retry_after),)
        )
    return Outcome(result)


class Needs(FieldExtension):
    """A mutation's declared permission; None opens it to anonymous callers.

    Workflows enforce permissions. A test calls every mutation in every role, and fails where what
    happens is not what is declared here.
    """

    def __init__(self, role: Role | None) -> None:
        self.role = role

    async def resolve_async(
        self, next_: Callable[..., Awaitable[Any]], source: Any, info: Any, **kwargs: Any
    ) -> Outcome:
        try:
            return Outcome(await next_(source, info, **kwargs))
        except Refusal as refusal:
            return outcome_of(refusal)


def mutation(description: str, resolver: Callable[..., Any], *, needs: Role | None) -> Any:
    who = "Open to anonymous callers." if needs is None else f"Needs the {needs} role."
    return strawberry.field(
        resolver=resolver, description=f"{description} {who}", extensions=[Needs(needs)]
    )


def article(outcome: Parent[Outcome]) -> object:
    return outcome.value.article if isinstance(outcome.value, Posted) else outcome.value


def challenge(outcome: Parent[Outcome]) -> object:
    return outcome.value.challenge if isinstance(outcome.value, Posted) else None


def results(outcome: Parent[Outcome]) -> object:
    return outcome.value or []
