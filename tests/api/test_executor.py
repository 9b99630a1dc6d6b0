import asyncio
import gc
from collections.abc import AsyncGenerator
from dataclasses import dataclass
from datetime import UTC, datetime
from enum import Enum

import pytest
import strawberry
from graphql.execution.collect_fields import FieldDetails
from strawberry.extensions import ParserCache

from api.executor import Executor


@strawberry.enum
class Colour(Enum):
    RED = "red"


@strawberry.type
class Leaf:
    name: str
    size: int | None = None
    colour: Colour = Colour.RED
    at: datetime = datetime(2026, 1, 1, tzinfo=UTC)

    @strawberry.field
    async def reader(self, info: strawberry.Info) -> str:
        info.context.loaders.calls += 1
        await asyncio.sleep(0)
        return info.context.authorization


@strawberry.type
class Branch:
    leaf: Leaf | None
    leaves: list[Leaf | None] | None
    tags: list[str] | None


@strawberry.type
class Query:
    branches: list[Branch | None]


class Loaders:
    calls = 0


@dataclass
class Context:
    loaders: Loaders
    authorization: str = "nobody"


EVENTS = [Leaf(name=str(number)) for number in range(50)]


@strawberry.type
class Subscription:
    @strawberry.subscription
    async def grown(self) -> AsyncGenerator[Leaf, None]:
        for event in EVENTS:
            yield event


OURS = strawberry.Schema(Query, subscription=Subscription, execution_context_class=Executor)
STOCK = strawberry.Schema(Query, subscription=Subscription)
SOUND = Leaf(name="oak", size=3)
ROOT = Query(
    branches=[
        Branch(leaf=SOUND, leaves=[SOUND, None], tags=("a", "b")),
        Branch(leaf=None, leaves=None, tags=frozenset("c")),
        Branch(leaf=Leaf(name=None), leaves=[Leaf(name="elm", size=2**40), SOUND], tags="abc"),
        Branch(leaf=Leaf(name="ash", colour="green"), leaves=[], tags=["a", None]),
        None,
    ]
)


@pytest.mark.parametrize(
    "selection",
    [
        "leaf { name size colour at } leaves { name size } tags",
        "__typename one: leaf { __typename called: name } two: leaf { size } two: leaf { at }",
        "leaf { name @skip(if: $on) size @include(if: $on) ... on Leaf { colour } }",
        "leaf { name reader } leaves { reader size }",
    ],
)
@pytest.mark.parametrize("on", [True, False])
def test_results_and_errors_are_those_of_the_stock_executor(selection, on):
    query = f"query($on: Boolean!) {{ branches {{ {selection} t: tags @skip(if: $on) }} }}"

    def result(schema):
        found = asyncio.run(schema.execute(query, {"on": on}, Context(Loaders()), ROOT))
        return repr(found.data), sorted(repr(error.formatted) for error in found.errors or ())

    data, errors = result(OURS)
    assert (data, errors) == result(STOCK)
    assert "oak" in data or "3" in data
    assert errors


def test_subscribers_share_a_result_only_with_the_same_token():
    loaders = Loaders()

    async def scenario():

        schema = strawberry.Schema(
            Query,
            subscription=Subscription,
            execution_context_class=Executor,
            extensions=[lambda: ParserCache()],
        )

        async def listen(token):
            query = "subscription { grown { name reader } }"
            events = await schema.subscribe(query, context_value=Context(loaders, token))
            return [event.data["grown"] async for event in events]

        return await asyncio.gather(*map(listen, ["ann", "ann", "ann", "ben"]))

    for token, heard in zip(["ann", "ann", "ann", "ben"], asyncio.run(scenario()), strict=True):
        assert heard == [{"name": event.name, "reader": token} for event in EVENTS]
    assert loaders.calls == 2 * len(EVENTS)


def test_a_subscription_does_not_grow_with_its_events():
    def collected():
        gc.collect()
        return sum(isinstance(each, FieldDetails) for each in gc.get_objects())

    async def scenario():
        query = "subscription { grown { name reader } }"
        events = await OURS.subscribe(query, context_value=Context(Loaders()))
        return [collected() async for event in events if event.data["grown"]["name"] in ("1", "48")]

    early, late = asyncio.run(scenario())
    assert late == early
