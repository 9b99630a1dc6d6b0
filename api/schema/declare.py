"""Helpers for declaring GraphQL types.

Resolvers return the records of `core`, and a type here says which of their attributes the API
shows. Nothing is copied from one to the other.
"""

import inspect
from collections.abc import Callable
from enum import Enum
from typing import Any, TypeVar

import strawberry

T = TypeVar("T")


def field(description: str, resolver: Callable[..., Any] | None = None) -> Any:
    if resolver is None:
        return strawberry.field(description=description)
    return strawberry.field(description=description, resolver=resolver)


def through(*path: str) -> Callable[[Any], object]:
    """Make a resolver that follows a path of attributes, and gives None if any step is None."""

    def resolve(root: strawberry.Parent[Any]) -> object:
        for name in path:
            root = None if root is None else getattr(root, name)
        return root

    return resolve


def subscription(description: str, resolver: Callable[..., Any]) -> Any:
    return strawberry.subscription(description=description, resolver=resolver)


def optional(description: str, default: object = None) -> Any:
    """A field of an input that callers may leave out."""
    return strawberry.field(description=description, default=default)


def object_type(cls: type[T]) -> type[T]:
    """An object type, described by its docstring."""
    return strawberry.type(cls, description=_described(cls))


def node_type(record: type) -> Callable[[type[T]], type[T]]:
    """Declare the object type that `Query.node` returns for records of the class `record`."""

    def declare(cls: type[T]) -> type[T]:
        cls.is_type_of = staticmethod(lambda value, _: isinstance(value, record))  # type: ignore[attr-defined]
        return object_type(cls)

    return declare


def input_type(name: str | None = None) -> Callable[[type[T]], type[T]]:
    return lambda cls: strawberry.input(cls, name=name, description=_described(cls))


def enum_type(cls: type[Enum], name: str, description: str, **values: str) -> None:
    strawberry.enum(cls, name=name, description=description)
    for value in cls.__strawberry_definition__.values:  # type: ignore[attr-defined]
        value.description = values[value.name]


def _described(cls: type) -> str:
    return " ".join(inspect.cleandoc(cls.__doc__ or "").split())
