"""Turns a page of results into a GraphQL connection."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from strawberry import Parent

from core.paging import Edge, Page

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Connection(Generic[T]):
    page_info: Page[T]
    count: Callable[[], Awaitable[int]] | None = None
    """Counting can cost more than the page, so it waits until `totalCount` is asked for."""

    @property
    def edges(self) -> tuple[Edge[T], ...]:
        return self.page_info.edges

    @property
    def nodes(self) -> list[T]:
        return self.page_info.nodes


async def total_count(connection: Parent[Connection[Any]]) -> int:
    assert connection.count is not None
    return await connection.count()
